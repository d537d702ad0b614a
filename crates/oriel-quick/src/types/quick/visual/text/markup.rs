//! `StyledText` and capitalization: from a string to plain text with spans.

use std::rc::Rc;

use oriel_qml::Color;
use oriel_scene::text::{Span, TextStyle};

use super::entities;
use super::enums::{Capitalization, TextFormat};

/// The sizes 1 to 7 of `<font size>`, as multiples of the text's own.
const SIZES: [f32; 7] = [0.7, 0.8, 1.0, 1.2, 1.5, 2.0, 2.4];
/// The tags by which `AutoText` is taken for markup. Those that `StyledText` lacks do nothing.
const TAGS: &str = "a address b big blockquote body br caption center cite code dd dfn div dl \
    dt em font h1 h2 h3 h4 h5 h6 head hr html i img kbd li link meta nobr ol p pre qt s samp script \
    small span strong style sub sup table tbody td tfoot th thead title tr tt u ul var";

#[derive(Default)]
pub(super) struct Styled {
    pub text: String,
    /// In order, and either none or covering all of the text.
    pub spans: Vec<Span>,
    /// The target of each span that is a link.
    pub links: Vec<Option<Rc<str>>>,
    pub problem: Option<&'static str>,
}

pub(super) fn style(
    source: &str,
    format: TextFormat,
    base: &TextStyle,
    link_color: Color,
) -> Styled {
    let is_marked_up = match format {
        TextFormat::RichText | TextFormat::StyledText => true,
        TextFormat::AutoText => looks_marked_up(source),
        TextFormat::PlainText | TextFormat::MarkdownText => false,
    };
    let styled = match is_marked_up {
        true => Parser::new(base, link_color).run(source),
        false => Styled { text: source.to_owned(), ..Styled::default() },
    };
    let problem = match format {
        TextFormat::RichText => {
            Some("Text.RichText is not supported; the text is read as StyledText")
        }
        TextFormat::MarkdownText => {
            Some("Text.MarkdownText is not supported; the text is shown as it is")
        }
        _ => styled.problem,
    };
    Styled { problem, ..styled }
}

/// As in Qt, the first tag of the first line decides.
fn looks_marked_up(source: &str) -> bool {
    let line = source.trim_start().lines().next().unwrap_or_default();
    let tag = line.split_once('<').and_then(|(_, rest)| rest.split_once('>'));
    let is_known = |name: String| TAGS.split(' ').any(|known| known == name);
    line.contains("&lt;") || tag.is_some_and(|(tag, _)| is_known(name_of(tag.trim_start())))
}

fn name_of(tag: &str) -> String {
    tag.chars().take_while(char::is_ascii_alphanumeric).map(|it| it.to_ascii_lowercase()).collect()
}

fn attribute<'a>(tag: &'a str, name: &str) -> Option<&'a str> {
    let mut rest = tag;
    loop {
        let (key, after) = rest.split_once('=')?;
        let after = after.trim_start();
        let (value, tail) = match after.chars().next()? {
            quote @ ('"' | '\'') => after[1..].split_once(quote)?,
            _ => after.split_once(' ').unwrap_or((after, "")),
        };
        if key.split_whitespace().next_back()?.eq_ignore_ascii_case(name) {
            return Some(value);
        }
        rest = tail;
    }
}

#[derive(Clone)]
struct Element {
    name: String,
    style: TextStyle,
    link: Option<Rc<str>>,
    keeps_spaces: bool,
    /// How many lists it is in, and the last number if the innermost has numbers.
    list: (usize, Option<u32>),
}

struct Parser {
    out: Styled,
    /// Never empty.
    open: Vec<Element>,
    link_color: Color,
    /// The length of the text when a block last began or ended a line.
    block_end: Option<usize>,
}

impl Parser {
    fn new(base: &TextStyle, link_color: Color) -> Self {
        let (name, style) = (String::new(), base.clone());
        let root = Element { name, style, link: None, keeps_spaces: false, list: (0, None) };
        Self { out: Styled::default(), open: vec![root], link_color, block_end: None }
    }

    fn top(&mut self) -> &mut Element {
        self.open.last_mut().expect("the root is never closed")
    }

    fn run(mut self, mut rest: &str) -> Styled {
        let mut has_tags = true;
        while let Some(character) = rest.chars().next() {
            rest = &rest[character.len_utf8()..];
            if character == '<' && has_tags {
                match rest.split_once('>') {
                    Some((tag, after)) => {
                        self.tag(tag.trim());
                        rest = after;
                        continue;
                    }
                    None => has_tags = false,
                }
            }
            if let Some((character, after)) =
                (character == '&').then(|| entities::parse(rest)).flatten()
            {
                self.push(character);
                rest = after;
            } else if !character.is_ascii_whitespace() || self.top().keeps_spaces {
                self.push(character);
            } else if !(self.out.text.is_empty() || self.out.text.ends_with([' ', '\n'])) {
                self.push(' ');
            }
        }
        // A block at the end starts no line. Spans may reach past the text.
        if self.block_end == Some(self.out.text.len()) {
            self.out.text.pop();
        }
        self.out
    }

    fn push(&mut self, character: char) {
        let top = self.open.last().expect("the root is never closed");
        self.out.append(character, &top.style, &top.link);
    }

    fn start_line(&mut self) {
        if !(self.out.text.is_empty() || self.out.text.ends_with('\n')) {
            self.push('\n');
            self.block_end = Some(self.out.text.len());
        }
    }

    fn tag(&mut self, tag: &str) {
        let name = name_of(tag.trim_start_matches('/'));
        let has_attributes = tag.trim_end_matches(['/', ' ']).contains(' ');
        // Qt does not recognise the others once they have any.
        if has_attributes && !matches!(&*name, "a" | "font" | "img" | "ol" | "ul") {
            return;
        }
        let heading = name.strip_prefix('h').and_then(|level| level.parse::<usize>().ok());
        let heading = heading.filter(|level| (1..=6).contains(level));
        let is_block = heading.is_some() || matches!(&*name, "p" | "pre" | "ol" | "ul");
        if tag.starts_with('/') {
            if self.open.len() > 1 && self.top().name == name {
                self.open.pop();
            }
            return if is_block {
                self.start_line()
            };
        }
        if is_block {
            self.start_line();
        }
        let (base_size, mut element) = (self.open[0].style.size, self.top().clone());
        let style = &mut element.style;
        match &*name {
            "br" => return self.push('\n'),
            "li" => return self.list_item(),
            "img" => return self.out.problem = Some("<img> is not supported in text"),
            "b" | "strong" => style.weight = 700,
            "i" | "em" => style.italic = true,
            "u" => style.underline = true,
            "s" | "del" => style.strike_out = true,
            "pre" => (style.family, element.keeps_spaces) = ("monospace".into(), true),
            "ol" | "ul" => element.list = (element.list.0 + 1, (name == "ol").then_some(0)),
            "a" => {
                element.link = attribute(tag, "href").map(Rc::from);
                (style.underline, style.color) = (true, Some(self.link_color.to_rgba().into()));
            }
            "font" => {
                let color = attribute(tag, "color").and_then(Color::parse);
                style.color = color.map(|color| color.to_rgba().into()).or(style.color);
                let size = attribute(tag, "size").and_then(|size| {
                    let from = if size.starts_with(['+', '-']) { 2 } else { -1 };
                    SIZES.get(usize::try_from(i32::from(size.parse::<i8>().ok()?) + from).ok()?)
                });
                style.size = size.map_or(style.size, |factor| (base_size * factor).round());
            }
            _ => {
                let Some(level) = heading else { return };
                (style.weight, style.size) = (700, (base_size * SIZES[6 - level]).round());
            }
        }
        self.open.push(Element { name, ..element });
    }

    fn list_item(&mut self) {
        self.start_line();
        let (depth, number) = &mut self.top().list;
        *number = number.map(|number| number + 1);
        let marker = number.map_or("•".to_owned(), |number| format!("{number}."));
        let indent = 6 * (*depth).min(16);
        let lead = format!("{}{marker}\u{a0}\u{a0}", "\u{a0}".repeat(indent));
        lead.chars().for_each(|character| self.push(character));
    }
}

impl Styled {
    fn append(&mut self, character: char, style: &TextStyle, link: &Option<Rc<str>>) {
        let start = self.text.len();
        self.text.push(character);
        match self.spans.last_mut() {
            Some(span) if span.style == *style && self.links.last() == Some(link) => {
                span.range.end = self.text.len();
            }
            _ => {
                self.spans.push(Span::new(start..self.text.len(), style.clone()));
                self.links.push(link.clone());
            }
        }
    }

    /// `small` is the size of small capitals over that of the font.
    pub fn capitalized(self, mode: Capitalization, small: f32, base: &TextStyle) -> Self {
        if mode == Capitalization::MixedCase {
            return self;
        }
        let (mut out, mut starts_word) = (Self { problem: self.problem, ..Self::default() }, true);
        for (at, character) in self.text.char_indices() {
            let span = self.spans.partition_point(|span| span.range.end <= at);
            let mut style = self.spans.get(span).map_or(base, |span| &span.style).clone();
            if mode == Capitalization::SmallCaps && character.is_lowercase() {
                style.size = (style.size * small).round();
            }
            let link = self.links.get(span).cloned().flatten();
            let mut append = |character| out.append(character, &style, &link);
            match mode {
                Capitalization::AllLowercase => character.to_lowercase().for_each(append),
                Capitalization::Capitalize if !starts_word => append(character),
                _ => character.to_uppercase().for_each(append),
            }
            starts_word = character.is_whitespace();
        }
        out
    }
}
