// A mat2, and each mat3 of an array, take the top left part of a matrix4x4: it is orange.
import QtQuick

ShaderEffect {
    width: 64; height: 48
    readonly property matrix4x4 numbers: Qt.matrix4x4(9, 1, 9, 9,  0, 9, 0.5, 9,  9, 9, 0, 9,  9, 9, 9, 9)
    property matrix4x4 small: numbers
    property var pair: [numbers, numbers]
    fragmentShader: "shader_matrices.frag.qsb"
}
