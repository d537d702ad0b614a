// An input, a cube sampler, an array of samplers and two blocks are declared and never used: it is orange.
import QtQuick

ShaderEffect {
    width: 64; height: 48
    property real green: 0.5
    fragmentShader: "shader_unused.frag.qsb"
}
