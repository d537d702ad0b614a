border.left:3
source:checker.png
