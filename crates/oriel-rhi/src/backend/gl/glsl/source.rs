//! GLSL as tokens and global declarations: enough to rename things, and no more.
//!
//! Nothing here fails. Code that makes no sense passes through, for the driver to refuse.

use std::ops::Range;

struct Token<'a> {
    /// The white space and comments in front of it.
    space: &'a str,
    text: &'a str,
    in_directive: bool,
    /// A field or a layout qualifier, which is not the global of the same name.
    scoped: bool,
    replacement: Option<String>,
}

/// A global declaration, or a member of a struct or block. Numbers are those of tokens.
#[derive(Clone, Debug, Default)]
pub(super) struct Declaration {
    /// Its qualifiers, type and name, without what stands in any kind of brackets.
    pub words: Vec<usize>,
    /// From `layout` to the closing bracket.
    pub layout: Option<Range<usize>>,
    pub members: Vec<Declaration>,
    pub tokens: Range<usize>,
}

impl Declaration {
    pub fn name(&self) -> Option<usize> {
        self.words.last().copied()
    }

    /// Its type, or the name of its block.
    pub fn ty(&self) -> Option<usize> {
        self.words.iter().rev().nth(1).copied()
    }
}

pub(super) struct Source<'a> {
    tokens: Vec<Token<'a>>,
}

fn is_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// The length of the white space and comments that start `text`.
fn space_length(text: &str) -> usize {
    let mut rest = text.trim_start();
    loop {
        rest = match (rest.strip_prefix("//"), rest.strip_prefix("/*")) {
            (Some(line), _) => line.find('\n').map_or("", |end| &line[end..]),
            (_, Some(block)) => block.split_once("*/").map_or("", |(_, after)| after),
            _ => return text.len() - rest.len(),
        }
        .trim_start();
    }
}

impl<'a> Source<'a> {
    pub fn new(mut code: &'a str) -> Self {
        let (mut tokens, mut in_directive) = (Vec::<Token<'a>>::new(), false);
        loop {
            let (space, rest) = code.split_at(space_length(code));
            let Some(first) = rest.chars().next() else { return Self { tokens } };
            let word = rest.find(|it| !is_word(it)).unwrap_or(rest.len());
            let (text, rest) = rest.split_at(word.max(first.len_utf8()));
            let previous = tokens.last().map_or("", |token| token.text);
            in_directive &= !space.contains('\n') || previous == "\\";
            in_directive |= text == "#";
            let scoped = previous == ".";
            tokens.push(Token { space, text, in_directive, scoped, replacement: None });
            code = rest;
        }
    }

    /// A token as the pack has it, or nothing past the end.
    pub fn text(&self, token: usize) -> &'a str {
        self.tokens.get(token).map_or("", |token| token.text)
    }

    /// A token as the driver will see it.
    pub fn current(&self, token: usize) -> &str {
        let replacement = self.tokens.get(token).and_then(|token| token.replacement.as_deref());
        replacement.unwrap_or(self.text(token))
    }

    pub fn find(&self, declaration: &Declaration, word: &str) -> Option<usize> {
        declaration.words.iter().copied().find(|&token| self.text(token) == word)
    }

    /// The token after `name =` in a declaration's layout.
    pub fn layout_value(&self, declaration: &Declaration, name: &str) -> Option<usize> {
        let mut layout = declaration.layout.clone()?;
        layout.find(|&it| self.text(it) == name && self.text(it + 1) == "=").map(|it| it + 2)
    }

    /// The token after the bracket that closes the one at `open`.
    fn skip_brackets(&self, open: usize) -> usize {
        let mut depth = 0usize;
        for (index, token) in self.tokens.iter().enumerate().skip(open) {
            match token.text {
                _ if token.in_directive => {}
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" if depth <= 1 => return index + 1,
                ")" | "]" | "}" => depth -= 1,
                _ => {}
            }
        }
        self.tokens.len()
    }

    /// Lists the globals but for functions. Call it before any renaming, which it guides.
    pub fn declarations(&mut self) -> Vec<Declaration> {
        self.parse(0..self.tokens.len(), true)
    }

    fn parse(&mut self, range: Range<usize>, global: bool) -> Vec<Declaration> {
        let (mut all, mut next) = (Vec::new(), range.start);
        let (mut current, mut initialized) = (Declaration::default(), false);
        while next < range.end {
            let index = next;
            next += 1;
            match self.text(index) {
                _ if self.tokens[index].in_directive => {}
                "layout" if self.text(next) == "(" => {
                    next = self.skip_brackets(next);
                    current.layout = Some(index..next);
                    self.tokens[index..next].iter_mut().for_each(|token| token.scoped = true);
                }
                "(" | "[" => next = self.skip_brackets(index),
                "{" => {
                    next = self.skip_brackets(index);
                    if index > 0 && self.text(index - 1) == ")" {
                        current = Declaration::default();
                    } else if global && !initialized {
                        current.members = self.parse(index + 1..next - 1, false);
                    }
                }
                "=" => initialized = true,
                ";" => {
                    if let Some(name) = current.name().filter(|_| !global) {
                        self.tokens[name].scoped = true;
                    }
                    current.tokens = current.words.first().map_or(index, |&first| first)..index;
                    all.push(std::mem::take(&mut current));
                    initialized = false;
                }
                text if text.starts_with(is_word) && !initialized => current.words.push(index),
                _ => {}
            }
        }
        all
    }

    /// A declaration without its white space, for comparing with another stage's.
    pub fn spelling(&self, declaration: &Declaration) -> String {
        declaration.tokens.clone().map(|token| self.text(token)).collect::<Vec<_>>().join(" ")
    }

    pub fn replace(&mut self, token: usize, text: impl Into<String>) {
        if let Some(token) = self.tokens.get_mut(token) {
            token.replacement = Some(text.into());
        }
    }

    /// Replaces each use of a global.
    pub fn rename(&mut self, from: &str, to: &str) {
        for token in self.tokens.iter_mut().filter(|token| token.text == from && !token.scoped) {
            token.replacement = Some(to.to_owned());
        }
    }

    /// Replaces each use of a member of the block that is called `instance`.
    pub fn rename_member(&mut self, instance: &str, from: &str, to: &str) {
        for index in 0..self.tokens.len() {
            if self.text(index) == instance && !self.tokens[index].scoped {
                let mut dot = index + 1;
                while self.text(dot) == "[" {
                    dot = self.skip_brackets(dot);
                }
                if self.text(dot) == "." && self.text(dot + 1) == from {
                    self.replace(dot + 1, to);
                }
            }
        }
    }

    pub fn mentions(&self, word: &str) -> bool {
        self.tokens.iter().any(|token| token.text == word)
    }

    /// Adds a global after the leading directives. Call it after all renaming.
    pub fn declare(&mut self, declaration: &str) {
        let mut open_conditions = 0;
        let first = (0..self.tokens.len()).find(|&index| {
            match (self.text(index), self.text(index + 1)) {
                ("#", "if" | "ifdef" | "ifndef") => open_conditions += 1,
                ("#", "endif") => open_conditions -= 1,
                _ => {}
            }
            open_conditions == 0 && !self.tokens[index].in_directive
        });
        if let Some(first) = first {
            self.replace(first, format!("{declaration} {}", self.current(first)));
        }
    }

    /// The code, with `directives` after its `#version` line and `ending` after all.
    pub fn finish(&self, directives: &str, ending: &str) -> String {
        let mut code = String::new();
        (0..self.tokens.len())
            .for_each(|it| code.extend([self.tokens[it].space, self.current(it)]));
        code.extend(["\n", ending]);
        let version = code.find("#version").and_then(|at| Some(at + code[at..].find('\n')? + 1));
        code.insert_str(version.unwrap_or(0), directives);
        code
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn renaming_leaves_fields_layouts_and_comments_alone() {
        let code = "#version 330\nstruct S { float index; };\nlayout(index = 1) in float index; \
                    // index\n#define I index\nvoid f(S s) { s.index = index; }";
        let mut source = Source::new(code);
        assert_eq!(source.declarations().len(), 2);
        source.rename("index", "x");
        assert_eq!(
            source.finish("#define A\n", "end"),
            "#version 330\n#define A\nstruct S { float index; };\nlayout(index = 1) in float x; \
             // index\n#define I x\nvoid f(S s) { s.index = x; }\nend"
        );
    }

    #[test]
    fn every_cut_of_a_shader_passes_through() {
        let code = "#version 330\n/* é */ layout(binding = 1) in B { vec2 a[2]; } b[]; \
                    const float c[] = { 1.0 }; } ) ] void main() { b[0].a; } §";
        for (cut, _) in code.char_indices() {
            for piece in [&code[..cut], &code[cut..]] {
                let mut source = Source::new(piece);
                source.declarations();
                assert!(piece.starts_with(source.finish("", "").trim_end()), "{piece}");
            }
        }
    }
}
