//! `Text`.

mod entities;
mod enums;
mod font;
mod inputs;
mod layout;
mod loader;
mod markup;
mod woff;

use std::rc::Rc;

use oriel_qml::{Color, Engine, Font, ObjectId, Property, Signal, Size, Type, Value, members};
use oriel_scene::TextNode;

use self::enums::{
    ElideMode, FontSizeMode, LineHeightMode, RenderType, Style, TextFormat, WrapMode,
};
pub(crate) use self::layout::link_at;
pub(crate) use self::text::{HOVERED_LINK, LINK_ACTIVATED, LINK_HOVERED};
use super::{align, keep_up, scene_color};
use crate::types::quick::input::links;
use crate::{Canvas, MODULE, item};

members! {
    mod text extends item {
        TEXT: Rc<str> = "text";
        COLOR: Color = "color";
        FONT: Font = "font";
        TEXT_FORMAT: i32 = "textFormat" => TextFormat::AutoText as i32;
        WRAP_MODE: i32 = "wrapMode";
        ELIDE: i32 = "elide" => ElideMode::ElideNone as i32;
        HORIZONTAL_ALIGNMENT: i32 = "horizontalAlignment" => align::LEFT;
        VERTICAL_ALIGNMENT: i32 = "verticalAlignment" => align::TOP;
        LINE_HEIGHT: f64 = "lineHeight" => 1.0;
        LINE_HEIGHT_MODE: i32 = "lineHeightMode";
        MAXIMUM_LINE_COUNT: i32 = "maximumLineCount" => i32::MAX;
        FONT_SIZE_MODE: i32 = "fontSizeMode";
        MINIMUM_PIXEL_SIZE: i32 = "minimumPixelSize" => 12;
        MINIMUM_POINT_SIZE: i32 = "minimumPointSize" => 12;
        PADDING: f64 = "padding";
        LEFT_PADDING: f64 = "leftPadding";
        TOP_PADDING: f64 = "topPadding";
        RIGHT_PADDING: f64 = "rightPadding";
        BOTTOM_PADDING: f64 = "bottomPadding";
        STYLE: i32 = "style";
        STYLE_COLOR: Color = "styleColor";
        LINK_COLOR: Color = "linkColor" => Color::from_rgba([0.0, 0.0, 1.0, 1.0]);
        RENDER_TYPE: i32 = "renderType";
        RENDER_TYPE_QUALITY: i32 = "renderTypeQuality" => -1;
        EFFECTIVE_ALIGNMENT: i32 = "effectiveHorizontalAlignment";
        FONT_INFO: Value = "fontInfo";
        ADVANCE: Size = "advance";
        CONTENT_WIDTH: f64 = "contentWidth";
        CONTENT_HEIGHT: f64 = "contentHeight";
        PAINTED_WIDTH: f64 = "paintedWidth";
        PAINTED_HEIGHT: f64 = "paintedHeight";
        LINE_COUNT: i32 = "lineCount" => 1;
        TRUNCATED: bool = "truncated";
        /// How often the text has been laid out and shaped, for tests.
        LAYOUT_COUNT: i32 = "#layoutCount";
        SHAPING_COUNT: i32 = "#shapingCount";
        HOVERED_LINK: Rc<str> = "hoveredLink";
        LINK_ACTIVATED: Signal = "linkActivated(link)";
        LINK_HOVERED: Signal = "linkHovered(link)";
    }
}

const PADDINGS: [Property<f64>; 4] =
    [text::LEFT_PADDING, text::TOP_PADDING, text::RIGHT_PADDING, text::BOTTOM_PADDING];

pub(super) fn register(engine: &Engine, item: &Type) {
    font::register(engine);
    loader::register(engine);
    let enumerations = [
        TextFormat::NAMES,
        WrapMode::NAMES,
        ElideMode::NAMES,
        Style::NAMES,
        LineHeightMode::NAMES,
        FontSizeMode::NAMES,
        RenderType::NAMES,
    ];
    let builder = engine
        .define("Text", item, text::declare)
        .change_signal("elideModeChanged", text::ELIDE)
        .enumerators(align::NAMES)
        .enumerators(enumerations.concat())
        .enumerators([("AlignJustify", align::JUSTIFY)])
        .enumerators([("WrapAtWordBoundaryOrAnywhere", WrapMode::Wrap as i32)])
        .enumerators([
            ("DefaultRenderTypeQuality", -1),
            ("LowRenderTypeQuality", 26),
            ("NormalRenderTypeQuality", 52),
            ("HighRenderTypeQuality", 104),
            ("VeryHighRenderTypeQuality", 208),
        ])
        .initial(item::ANTIALIASING, true)
        .computed(text::EFFECTIVE_ALIGNMENT, inputs::effective_alignment)
        .computed(text::ADVANCE, layout::advance)
        .computed(text::FONT_INFO, layout::font_info)
        .computed(text::LAYOUT_COUNT, |engine, item| layout::counts(engine, item).layouts)
        .computed(text::SHAPING_COUNT, |engine, item| layout::counts(engine, item).shapings)
        .resettable(text::HORIZONTAL_ALIGNMENT)
        .resettable(text::MAXIMUM_LINE_COUNT)
        .readonly(text::CONTENT_WIDTH)
        .readonly(text::CONTENT_HEIGHT)
        .readonly(text::LINE_COUNT)
        .readonly(text::TRUNCATED)
        .readonly(HOVERED_LINK)
        .on_change(item::WIDTH, resized(item::WIDTH))
        .on_change(item::HEIGHT, resized(item::HEIGHT))
        .on_change(text::PADDING, |engine, item| {
            for side in PADDINGS.into_iter().filter(|side| !engine.is_set(side.of(item))) {
                engine.set(item, side, engine.get(item, text::PADDING));
            }
        })
        .method("forceLayout", |engine, item, _| {
            engine.refresh(item);
            Ok(Value::Undefined)
        })
        .method("linkAt", |engine, item, arguments| {
            let number = |at: usize| arguments.get(at).map_or(0.0, Value::to_number);
            Ok(layout::link_at(engine, item, [number(0), number(1)]).unwrap_or_default().into())
        });
    let builder = PADDINGS.into_iter().fold(builder, |builder, side| {
        builder.resettable(side).on_change(side, move |engine, item| {
            if !engine.is_set(side.of(item)) {
                engine.set(item, side, engine.get(item, text::PADDING));
            }
        })
    });
    let builder = keep_up!(
        links::extend_text(layout::extend(builder)),
        layout::invalidate,
        [
            text::TEXT,
            text::FONT,
            text::TEXT_FORMAT,
            text::WRAP_MODE,
            text::ELIDE,
            text::HORIZONTAL_ALIGNMENT,
            text::VERTICAL_ALIGNMENT,
            text::LINE_HEIGHT,
            text::LINE_HEIGHT_MODE,
            text::MAXIMUM_LINE_COUNT,
            text::FONT_SIZE_MODE,
            text::MINIMUM_PIXEL_SIZE,
            text::MINIMUM_POINT_SIZE,
            text::LEFT_PADDING,
            text::TOP_PADDING,
            text::RIGHT_PADDING,
            text::BOTTOM_PADDING,
            text::LINK_COLOR,
            item::MIRRORED,
        ]
    );
    item::painted(builder, paint).register(MODULE);
}

/// A side that only follows the text needs no new layout, unless it has just been reset.
fn resized(side: Property<f64>) -> impl Fn(&Engine, ObjectId) {
    move |engine, item| {
        if engine.is_complete(item)
            && (engine.is_set(side.of(item)) || layout::is_boxed(engine, item))
        {
            layout::invalidate(engine, item);
        }
    }
}

fn paint(engine: &Engine, item: ObjectId, canvas: &mut Canvas<'_>) {
    let [color, backdrop] =
        [text::COLOR, text::STYLE_COLOR].map(|it| scene_color(engine.get(item, it)));
    let [left, top] = [text::LEFT_PADDING, text::TOP_PADDING].map(|it| engine.get(item, it) as f32);
    let render_type = RenderType::from(engine.get(item, text::RENDER_TYPE));
    if render_type == RenderType::NativeRendering {
        font::warn_of_hinting(engine, item, &engine.get(item, text::FONT));
    }
    // Qt draws curves from their outlines. The finest distance fields are our nearest to that.
    let resolution = match render_type {
        RenderType::CurveRendering => u16::MAX,
        _ => engine.get(item, text::RENDER_TYPE_QUALITY).clamp(0, u16::MAX.into()) as u16,
    };
    let node = TextNode::new(layout::current(engine, item), color)
        .origin(left, top)
        .resolution(resolution)
        .pixel_aligned(render_type == RenderType::NativeRendering);
    canvas.set_content(match engine.get(item, text::STYLE).into() {
        Style::Outline => node.outline(1.0, backdrop),
        Style::Raised => node.shadow([0.0, 1.0], backdrop),
        Style::Sunken => node.shadow([0.0, -1.0], backdrop),
        Style::Normal => node,
    });
}
