//! egui's own textures, and registered ones.

use crate::kit::*;

pub fn register(suite: &mut Suite) {
    suite.add(
        Profile::draws,
        tests![
            a_texture_is_made_changed_and_freed,
            options_choose_the_sampler,
            a_texture_that_is_refused_leaves_the_others,
            a_registered_texture_follows_its_recreation,
        ],
    );
}

const ID: TextureId = TextureId::Managed(1);
const GREY: Rgba = [128, 128, 128, 255];

fn a_texture_is_made_changed_and_freed(gpu: &Gpu) -> Outcome {
    let (mut canvas, shown) = (Canvas::new(gpu)?, [showing([0, 0, 8, 8], ID)]);
    let quarters = |colors: [Rgba; 4]| {
        picture(&[0, 1, 2, 3].map(|at| ([at % 2 * 4, at / 2 * 4, 4, 4], colors[at as usize])))
    };
    let (nearest, first) = (TextureOptions::NEAREST, [RED, GREEN, BLUE, WHITE]);
    canvas.delta.set.push((ID, ImageDelta::full(texels([2, 2], &first), nearest)));
    gpu.expect_image(&canvas.draw(&shown)?, &quarters(first))?;

    // A texture is still shown in the frame that frees it.
    canvas.delta.set.push((ID, ImageDelta::partial([1, 0], texels([1, 1], &[GREY]), nearest)));
    canvas.delta.free.push(ID);
    gpu.expect_image(&canvas.draw(&shown)?, &quarters([RED, GREY, BLUE, WHITE]))?;
    assert_eq!(canvas.try_draw(&shown)?.1, Some(Error::UnknownTexture(ID)));

    canvas.delta.set.push((ID, ImageDelta::full(texels([0, 0], &[]), nearest)));
    gpu.expect_image(&canvas.draw(&shown)?, &picture(&[]))
}

fn options_choose_the_sampler(gpu: &Gpu) -> Outcome {
    let mut canvas = Canvas::new(gpu)?;
    let mipmapped = TextureOptions::NEAREST.with_mipmap_mode(Some(egui::TextureFilter::Nearest));
    // The texture is a black texel and a white one. Four pixels show a range of U.
    for (options, [left, right], row) in [
        (TextureOptions::NEAREST, [0.0, 2.0], [BLACK, WHITE, WHITE, WHITE]),
        (TextureOptions::NEAREST_REPEAT, [0.0, 2.0], [BLACK, WHITE, BLACK, WHITE]),
        (TextureOptions::NEAREST_MIRRORED_REPEAT, [0.0, 2.0], [BLACK, WHITE, WHITE, BLACK]),
        (TextureOptions::LINEAR, [0.5, 0.5], [GREY; 4]),
        (mipmapped, [0.0, 4.0], [GREY; 4]),
    ] {
        canvas.delta.set.push((ID, ImageDelta::full(texels([2, 1], &[BLACK, WHITE]), options)));
        let uv = Rect::from_x_y_ranges(left..=right, 0.0..=1.0);
        let image = canvas.draw(&[textured([0, 0, 4, 4], ID, uv, WHITE)])?;
        let expected = picture(&[0, 1, 2, 3].map(|x| ([x, 0, 1, 4], row[x as usize])));
        gpu.expect_image(&image, &expected).map_err(|it| it.during(options))?;
    }
    Ok(())
}

fn a_texture_that_is_refused_leaves_the_others(gpu: &Gpu) -> Outcome {
    let mut canvas = Canvas::new(gpu)?;
    let too_wide = ColorImage::filled([gpu.limits().max_texture_size as usize + 1, 1], color(RED));
    canvas.delta.set.insert(0, (ID, ImageDelta::full(too_wide, TextureOptions::NEAREST)));
    let (image, error) = canvas.try_draw(&[fill([0, 0, 4, 4], GREEN)])?;
    assert!(matches!(error, Some(Error::Rhi(rhi::Error::LimitExceeded { .. }))), "{error:?}");
    gpu.expect_image(&image, &picture(&[([0, 0, 4, 4], GREEN)]))
}

fn a_registered_texture_follows_its_recreation(gpu: &Gpu) -> Outcome {
    let mut canvas = Canvas::new(gpu)?;
    let texture = gpu.create_texture(&TextureDesc::new(Format::Rgba8, [1, 1]))?;
    let sampler = gpu.create_sampler(&SamplerDesc::nearest())?;
    let id = canvas.renderer.register_texture(gpu, &texture, &sampler)?;
    assert_eq!(canvas.renderer.texture(id), Some(&texture));

    let brown = [150, 80, 6, 255];
    let can_sample = |&it: &Format| gpu.format_support(it).contains(FormatSupport::SAMPLED);
    for format in [Format::Rgba8, Format::Rgba8Srgb].into_iter().filter(can_sample) {
        texture.recreate(&TextureDesc::new(format, [1, 2]))?;
        let mut frame = gpu.begin_offscreen_frame()?;
        frame.write_texture(&texture, Region::WHOLE, &[brown, BLUE])?;
        frame.end()?;
        let image = canvas.draw(&[showing([0, 0, 4, 8], id)])?;
        let expected = picture(&[([0, 0, 4, 4], brown), ([0, 4, 4, 4], BLUE)]);
        gpu.expect_image(&image, &expected).map_err(|it| it.during(format))?;
    }
    canvas.renderer.unregister_texture(id);
    assert_eq!(canvas.renderer.texture(id), None);
    assert_ne!(canvas.renderer.register_texture(gpu, &texture, &sampler)?, id);
    Ok(())
}
