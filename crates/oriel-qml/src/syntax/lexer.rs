//! Splits QML into tokens.
//!
//! The tokens of JavaScript are only near enough for looking ahead and for [`depth`](super::depth):
//! without parsing, a regular expression cannot always be told from a division.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Name,
    Number,
    String,
    /// The last part of a template.
    Template,
    /// A part of a template that ends in `${`.
    TemplateHead,
    Regex,
    Punctuation,
    /// A string or a comment that has no end.
    Unclosed,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub offset: usize,
    pub starts_line: bool,
}

impl Token<'_> {
    /// Whether an expression can end here, so that `/` divides and a new line may end a statement.
    pub fn ends_operand(&self) -> bool {
        match self.kind {
            Kind::Name => !is_operator_word(self.text),
            Kind::Punctuation => matches!(self.text, ")" | "]" | "}" | "++" | "--"),
            kind => kind != Kind::TemplateHead,
        }
    }
}

#[rustfmt::skip]
pub(super) fn is_operator_word(word: &str) -> bool {
    matches!(word, "typeof" | "instanceof" | "in" | "new" | "void" | "delete" | "case" | "else"
        | "do" | "throw" | "return" | "await" | "yield" | "function" | "class" | "extends" | "as")
}

fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '$'
}

pub(super) struct Lexer<'a> {
    source: &'a str,
    offset: usize,
    /// Whether a `/` would be a division.
    pub follows_operand: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a str, offset: usize) -> Self {
        Self { source, offset, follows_operand: false }
    }

    /// After the last token, this gives [`Kind::End`] for ever.
    pub fn next(&mut self) -> Token<'a> {
        let mut starts_line = self.offset == 0;
        loop {
            let rest = &self.source[self.offset..];
            let Some(first) = rest.chars().next() else { return self.take(Kind::End, 0, true) };
            let skipped = match first {
                c if c.is_whitespace() || c == '\u{feff}' => c.len_utf8(),
                '/' if rest.starts_with("//") => rest.find('\n').unwrap_or(rest.len()),
                '#' if self.offset == 0 && rest.starts_with("#!") => {
                    rest.find('\n').unwrap_or(rest.len())
                }
                '/' if rest.starts_with("/*") => match rest[2..].find("*/") {
                    Some(length) => length + 4,
                    None => return self.take(Kind::Unclosed, rest.len(), starts_line),
                },
                _ => {
                    let (kind, length) = self.measure(first, rest);
                    return self.take(kind, length, starts_line);
                }
            };
            starts_line |= rest.as_bytes()[..skipped].contains(&b'\n');
            self.offset += skipped;
        }
    }

    /// The part of a template after the `}` that was just read.
    pub fn resume_template(&mut self) -> Token<'a> {
        self.offset -= 1;
        let (kind, length) = quoted(&self.source.as_bytes()[self.offset..], b'`');
        self.take(kind, length, false)
    }

    fn take(&mut self, kind: Kind, length: usize, starts_line: bool) -> Token<'a> {
        let (offset, text) = (self.offset, &self.source[self.offset..][..length]);
        let token = Token { kind, text, offset, starts_line };
        (self.offset, self.follows_operand) = (offset + length, token.ends_operand());
        token
    }

    fn measure(&self, first: char, rest: &str) -> (Kind, usize) {
        let second = rest.as_bytes().get(1).copied().unwrap_or(0);
        match (first, second) {
            ('/', _) if !self.follows_operand => {
                regex_length(rest).map_or((Kind::Punctuation, 1), |length| (Kind::Regex, length))
            }
            ('"' | '\'' | '`', _) => quoted(rest.as_bytes(), first as u8),
            ('0'..='9', _) | ('.', b'0'..=b'9') => (Kind::Number, number_length(rest)),
            _ if is_name_char(first) => {
                (Kind::Name, rest.find(|c| !is_name_char(c)).unwrap_or(rest.len()))
            }
            ('.', _) if rest.starts_with("...") => (Kind::Punctuation, 3),
            ('=' | '!', b'=') => {
                (Kind::Punctuation, if rest[2..].starts_with('=') { 3 } else { 2 })
            }
            ('+', b'+') | ('-', b'-') | ('*', b'*') | ('&', b'&') | ('|', b'|') | ('?', b'?') => {
                (Kind::Punctuation, 2)
            }
            ('=', b'>') => (Kind::Punctuation, 2),
            _ => (Kind::Punctuation, first.len_utf8()),
        }
    }
}

/// The first of the sorted `offsets` that is not in a comment of QML, JavaScript or `qmldir`.
pub(crate) fn first_outside_comments(text: &str, offsets: &[usize]) -> Option<usize> {
    let (mut lexer, mut templates) = (Lexer::new(text, 0), Vec::new());
    loop {
        let mut token = lexer.next();
        match token.text {
            "#" if token.starts_line => {
                lexer.offset += text[lexer.offset..].find('\n')?;
                continue;
            }
            "{" => templates.push(false),
            "}" if templates.pop() == Some(true) => token = lexer.resume_template(),
            _ => {}
        }
        templates.extend((token.kind == Kind::TemplateHead).then_some(true));
        let &next = offsets.get(offsets.partition_point(|&offset| offset < token.offset))?;
        if next < token.offset + token.text.len() {
            return Some(next);
        }
    }
}

fn number_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let is_hex = matches!(bytes.get(1), Some(b'x' | b'X'));
    let belongs = |&index: &usize| match bytes[index] {
        b'+' | b'-' => !is_hex && matches!(bytes[index - 1], b'e' | b'E'),
        b'.' => bytes[..index].iter().all(u8::is_ascii_digit),
        byte => byte.is_ascii_alphanumeric() || byte == b'_',
    };
    (0..bytes.len()).take_while(belongs).count()
}

fn regex_length(text: &str) -> Option<usize> {
    let (mut chars, mut in_class) = (text.char_indices().skip(1), false);
    loop {
        match chars.next()? {
            (_, '\n') => return None,
            (_, '\\') => _ = chars.next(),
            (_, '[') => in_class = true,
            (_, ']') => in_class = false,
            (index, '/') if !in_class => {
                return Some(
                    index
                        + 1
                        + text[index + 1..].bytes().take_while(u8::is_ascii_alphabetic).count(),
                );
            }
            _ => {}
        }
    }
}

/// A string or a part of a template, with its first and last characters.
fn quoted(text: &[u8], quote: u8) -> (Kind, usize) {
    let mut index = 1;
    while let Some(&byte) = text.get(index) {
        match byte {
            b'\\' => index += 1,
            b'`' if byte == quote => return (Kind::Template, index + 1),
            _ if byte == quote => return (Kind::String, index + 1),
            b'$' if quote == b'`' && text.get(index + 1) == Some(&b'{') => {
                return (Kind::TemplateHead, index + 2);
            }
            _ => {}
        }
        index += 1;
    }
    (Kind::Unclosed, text.len())
}

/// The text of a string token. `None` for rare escapes, which no import's path needs.
pub(super) fn unquote(token: &str) -> Option<String> {
    let (mut chars, mut text) = (token[1..token.len() - 1].chars(), String::new());
    while let Some(c) = chars.next() {
        if c != '\\' {
            text.push(c);
            continue;
        }
        text.push(match chars.next()? {
            'n' => '\n',
            't' => '\t',
            'r' => '\r',
            'u' => {
                let hex = chars.as_str().get(..4).filter(|hex| !hex.starts_with('+'))?;
                chars.nth(3);
                char::from_u32(u32::from_str_radix(hex, 16).ok()?)?
            }
            c if c.is_ascii_punctuation() => c,
            _ => return None,
        });
    }
    Some(text)
}
