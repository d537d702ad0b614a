import { step } from "./step.mjs"

let count = 0
export const doubled = it => it * 2
export function next() { return count += step }
