//! The example's window, as egui itself lays it out and tessellates it.

use crate::{demo::Demo, kit::*};

pub fn register(suite: &mut Suite) {
    suite.add(Profile::draws, tests![the_example_shows_text_an_image_and_a_triangle]);
}

fn the_example_shows_text_an_image_and_a_triangle(gpu: &Gpu) -> Outcome {
    let mut canvas = Canvas::of(gpu, Format::Rgba8, [320, 240])?;
    let demo = Demo::new(gpu, canvas.target.layout(), &mut canvas.renderer);
    let mut demo = demo.map_err(|error| Stop::failed(error.to_string()))?;
    let context = egui::Context::default();
    let input = egui::RawInput { screen_rect: Some(rect([0, 0, 320, 240])), ..Default::default() };
    let output = context.run(input, |context| demo.show(context, &mut canvas.renderer));
    let primitives = context.tessellate(output.shapes, 1.0);
    canvas.delta = output.textures_delta.clone();
    let image = canvas.draw(&primitives)?;

    // Each pixel of the heading is the panel, under as much text colour as the font atlas says.
    let visuals = context.style().visuals.clone();
    let (panel, ink) = (visuals.panel_fill.to_array(), visuals.text_color().to_array());
    let (Primitive::Mesh(mesh), egui::ImageData::Color(atlas)) =
        (&primitives[0].primitive, &output.textures_delta.set[0].1.image)
    else {
        panic!("egui starts with the panel's mesh, and with the font atlas");
    };
    let glyphs: Vec<_> =
        mesh.vertices.iter().filter(|it| it.uv != egui::epaint::WHITE_UV).collect();
    // The first glyph, H, has the first four vertices.
    let (first, last) = (glyphs[0], glyphs[3]);
    let size = [last.pos.x - first.pos.x, last.pos.y - first.pos.y].map(|it| it as u32);
    let [left, top] =
        [0, 1].map(|axis| (first.uv[axis] * atlas.size[axis] as f32).round() as usize);
    let letter = Image::from_fn(size, |x, y| {
        let cover = f32::from(atlas[(left + x as usize, top + y as usize)].a()) / 255.0;
        [0, 1, 2, 3]
            .map(|it| egui::lerp(f32::from(panel[it])..=ink[it].into(), cover).round() as u8)
    });
    assert!(letter.count(panel) + 20 < letter.pixels().len(), "the glyph has no ink");
    gpu.expect_image(
        &image.crop([first.pos.x as u32, first.pos.y as u32, size[0], size[1]]),
        &letter,
    )?;

    let checks = [[255, 160, 40, 255], [30, 70, 140, 255]].map(|it| image.count(it));
    gpu.expect_of_image(&image, checks == [128 * 64; 2], "the registered texture is wrong")?;
    let is_triangle = |&&[red, green, blue, _]: &&Rgba| {
        (u32::from(red) + u32::from(green) + u32::from(blue)).abs_diff(255) <= 2
    };
    // Its base is 1.56 and its height 1.35, of the 2 that 128 pixels stand for.
    let area = image.crop([144, 72, 128, 168]).pixels().iter().filter(is_triangle).count();
    gpu.expect_of_image(&image, area.abs_diff(4313) < 60, &format!("the triangle covers {area}"))
}
