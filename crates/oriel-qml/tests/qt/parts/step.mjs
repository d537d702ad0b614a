export const step = 3
