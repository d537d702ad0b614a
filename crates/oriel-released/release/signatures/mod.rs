mod shader;
mod rhi;
mod bake;
mod scene;
mod qml;
mod quick;
