//! The grammar of QML around its scripts.

use super::lexer::{Kind, Lexer, Token, unquote};
use super::{Assigned, Assignment, Declaration, Declared, File, Import, Modifiers, Object};
use crate::{Error, Result, error::Position, limits::Stack};
use std::{cell::RefCell, path::Path, rc::Rc};

/// Each name in a group holds a copy of the group's.
const MAX_GROUP_NAME: usize = 256;

pub(super) struct Parser<'a> {
    pub source: &'a str,
    /// A copy of the source, of the same length, that is edited for the JavaScript parser.
    pub scratch: String,
    tokens: RefCell<Tokens<'a>>,
    next: usize,
    pub path: &'a Path,
    file: File,
    depth: u32,
    max_depth: u32,
    /// How many blocks such as `font { }` have begun.
    blocks: u32,
    pub stack: &'a Stack,
}

/// The tokens since the last script. They are read on demand, so that none is taken from a script.
struct Tokens<'a> {
    read: Vec<(Token<'a>, Position)>,
    lexer: Lexer<'a>,
    /// A byte at or before the next token, and its position.
    known: (usize, Position),
}

pub(crate) fn parse(source: &str, path: &Path, max_depth: u32, stack: &Stack) -> Result<File> {
    let tokens =
        Tokens { read: Vec::new(), lexer: Lexer::new(source, 0), known: (0, Position::FIRST) };
    let mut parser = Parser {
        source,
        scratch: source.into(),
        tokens: tokens.into(),
        next: 0,
        path,
        file: File::default(),
        depth: 0,
        max_depth,
        blocks: 0,
        stack,
    };
    parser.header()?;
    parser.file.root = parser.object()?;
    if parser.peek(0).kind != Kind::End {
        return Err(parser.expected("the end of the file"));
    }
    Ok(parser.file)
}

fn number_literal(text: &str) -> Option<f64> {
    match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => u64::from_str_radix(&text[2..], 16).ok().map(|it| it as f64),
        [b'0', b'0'..=b'9', ..] => None,
        [b'0'..=b'9' | b'.', ..] => text.parse().ok(),
        _ => None,
    }
}

fn is_type_name(dotted: &str) -> bool {
    dotted.rsplit('.').next().is_some_and(|last| last.starts_with(char::is_uppercase))
}

impl<'a> Parser<'a> {
    fn token(&self, ahead: usize) -> (Token<'a>, Position) {
        let tokens = &mut *self.tokens.borrow_mut();
        while tokens.read.len() <= self.next + ahead {
            let (token, (offset, position)) = (tokens.lexer.next(), tokens.known);
            tokens.known = (token.offset, position.after(&self.source[offset..token.offset]));
            tokens.read.push((token, tokens.known.1));
        }
        tokens.read[self.next + ahead]
    }

    pub fn peek(&self, ahead: usize) -> Token<'a> {
        self.token(ahead).0
    }

    pub fn position(&self, ahead: usize) -> Position {
        self.token(ahead).1
    }

    /// Goes on after the `length` bytes that start with the next token.
    pub fn skip(&mut self, length: usize) {
        let (Token { offset, .. }, position) = self.token(0);
        let tokens = self.tokens.get_mut();
        tokens.read.clear();
        (tokens.lexer, tokens.known) =
            (Lexer::new(self.source, offset + length), (offset, position));
        self.next = 0;
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.peek(0).text == text;
        self.next += usize::from(found);
        found
    }

    pub fn error(&self, position: Position, message: String) -> Error {
        Error::new(message).at(self.path, position)
    }

    fn expected(&self, what: &str) -> Error {
        let token = self.peek(0);
        let found = match token.kind {
            Kind::End => "the end of the file".into(),
            Kind::Unclosed => {
                let what = if token.text.starts_with('/') { "comment" } else { "string" };
                let message = format!("syntax error: this {what} is never closed");
                return self.error(self.position(0), message);
            }
            _ => format!("\"{:.30}\"", token.text),
        };
        self.error(self.position(0), format!("syntax error: expected {what}, found {found}"))
    }

    fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("\"{text}\""))) }
    }

    fn name(&mut self) -> Result<&'a str> {
        let token = self.peek(0);
        if token.kind != Kind::Name {
            return Err(self.expected("a name"));
        }
        self.next += 1;
        Ok(token.text)
    }

    fn dotted(&mut self) -> Result<String> {
        let mut name = self.name()?.to_owned();
        while self.eat(".") {
            name.extend([".", self.name()?]);
        }
        Ok(name)
    }

    fn header(&mut self) -> Result<()> {
        loop {
            if self.eat("pragma") {
                self.pragma()?;
            } else if self.eat("import") {
                let (Token { kind, text, .. }, position) = self.token(0);
                let is_path = kind == Kind::String;
                self.next += usize::from(is_path);
                let name = if is_path {
                    unquote(text).unwrap_or_else(|| text.into())
                } else {
                    self.dotted()?
                };
                self.next += usize::from(self.peek(0).kind == Kind::Number);
                let qualifier = if self.eat("as") { Some(self.name()?.into()) } else { None };
                self.file.imports.push(Import { name, is_path, qualifier, position });
            } else {
                return Ok(());
            }
            self.eat(";");
        }
    }

    /// `Name`, or `Name: value, value`.
    fn pragma(&mut self) -> Result<()> {
        let (position, name, mut values) = (self.position(0), self.name()?, Vec::new());
        while self.eat(if values.is_empty() { ":" } else { "," }) {
            let Token { kind, text, .. } = self.peek(0);
            self.next += usize::from(kind == Kind::String);
            values.push(if kind == Kind::String { text } else { self.name()? });
        }
        self.file.is_singleton |= name == "Singleton";
        self.file.pragmas.add(name, &values).map_err(|error| error.at(self.path, position))
    }

    fn object(&mut self) -> Result<Object> {
        let mut object =
            Object { position: self.position(0), type_name: self.dotted()?, ..Object::default() };
        self.body(&mut object, "")?;
        Ok(object)
    }

    /// `{ members }`. In a group such as `font { }`, `prefix` is `font.`.
    fn body(&mut self, object: &mut Object, prefix: &str) -> Result<()> {
        let position = self.position(0);
        self.depth += 1;
        if self.depth > self.max_depth {
            return Err(self.error(
                position,
                format!("objects are nested deeper than the limit of {}", self.max_depth),
            ));
        }
        if prefix.len() > MAX_GROUP_NAME {
            let message = format!("this group's name is over the limit of {MAX_GROUP_NAME} bytes");
            return Err(self.error(position, message));
        }
        self.stack.check().map_err(|error| error.at(self.path, position))?;
        self.expect("{")?;
        while !self.eat("}") {
            if self.peek(0).kind == Kind::End {
                return Err(self.expected("\"}\""));
            }
            if !(self.eat(";") || prefix.is_empty() && self.declaration(object)?) {
                self.assignment(object, prefix)?;
            }
        }
        self.depth -= 1;
        Ok(())
    }

    fn assignment(&mut self, object: &mut Object, prefix: &str) -> Result<()> {
        let (start, position) = (self.next, self.position(0));
        let name = self.dotted()?;
        let (name, value) = if self.eat("on") {
            let target = format!("{prefix}{}", self.dotted()?);
            let mut modifier = Object { position, type_name: name, ..Object::default() };
            self.body(&mut modifier, "")?;
            (target, Assigned::Modifier(modifier))
        } else if self.peek(0).text != "{" {
            self.expect(":")?;
            if name == "id" && prefix.is_empty() {
                return self.id(object);
            }
            (format!("{prefix}{name}"), self.value()?)
        } else if is_type_name(&name) {
            self.next = start;
            (prefix.trim_end_matches('.').into(), Assigned::Objects(vec![self.object()?]))
        } else {
            self.blocks += u32::from(prefix.is_empty());
            return self.body(object, &format!("{prefix}{name}."));
        };
        let block = (!prefix.is_empty()).then_some(self.blocks);
        object.assignments.push(Assignment { name, position, value, initializes: false, block });
        Ok(())
    }

    fn id(&mut self, object: &mut Object) -> Result<()> {
        let position = self.position(0);
        let id = self.name()?;
        if id.starts_with(char::is_uppercase) {
            return Err(self.error(position, "an id cannot start with a capital letter".into()));
        }
        match object.id.replace((id.into(), position)) {
            Some(_) => Err(self.error(position, "this object has an id already".into())),
            None => Ok(()),
        }
    }

    fn object_starts(&self, mut ahead: usize) -> bool {
        while self.peek(ahead).kind == Kind::Name && self.peek(ahead + 1).text == "." {
            ahead += 2;
        }
        self.peek(ahead).kind == Kind::Name
            && is_type_name(self.peek(ahead).text)
            && self.peek(ahead + 1).text == "{"
    }

    fn value(&mut self) -> Result<Assigned> {
        if self.object_starts(0) {
            return Ok(Assigned::Objects(vec![self.object()?]));
        }
        if !(self.object_starts(1) && self.eat("[")) {
            return Ok(Assigned::Script(self.script()?));
        }
        let mut objects = vec![self.object()?];
        while self.eat(",") && self.peek(0).text != "]" {
            objects.push(self.object()?);
        }
        self.expect("]")?;
        Ok(Assigned::Objects(objects))
    }

    /// Reads a declaration if one starts here. Its keywords are also valid property names.
    fn declaration(&mut self, object: &mut Object) -> Result<bool> {
        let keyword = self.peek(0).text;
        let is_generator = keyword == "function" && self.peek(1).text == "*";
        let (Token { kind, text: name, .. }, position) = self.token(1 + usize::from(is_generator));
        if kind != Kind::Name {
            return Ok(false);
        }
        let kind = match keyword {
            "required" if !matches!(name, "property" | "default" | "readonly") => {
                self.next += 2;
                Declared::Required
            }
            "property" | "default" | "readonly" | "required" => {
                return self.property(object).map(|()| true);
            }
            "function" => Declared::Function(self.function()?),
            "signal" => self.signal()?,
            "enum" => self.enumeration()?,
            "component" => {
                self.next += 2;
                self.expect(":")?;
                let root = self.object()?;
                self.file.inline_components.push((name.into(), Rc::new(root)));
                return Ok(true);
            }
            _ => return Ok(false),
        };
        object.declarations.push(Declaration { name: name.into(), position, kind });
        Ok(true)
    }

    /// A type, and whether it is written `list<type>`.
    fn type_name(&mut self) -> Result<(String, bool)> {
        let name = self.dotted()?;
        if name != "list" || !self.eat("<") {
            return Ok((name, false));
        }
        let element = self.dotted()?;
        self.expect(">")?;
        Ok((element, true))
    }

    fn property(&mut self, object: &mut Object) -> Result<()> {
        let mut modifiers = Modifiers::default();
        while !self.eat("property") {
            match self.peek(0).text {
                "default" => modifiers.default = true,
                "required" => modifiers.required = true,
                "readonly" => modifiers.readonly = true,
                _ => return Err(self.expected("\"property\"")),
            }
            self.next += 1;
        }
        let position = self.position(0);
        let (type_name, is_list) = self.type_name()?;
        let name = self.name()?;
        let kind = if type_name == "alias" {
            self.expect(":")?;
            Declared::Alias { path: self.dotted()?, modifiers }
        } else {
            if self.eat(":") {
                let value = self.value()?;
                object.assignments.push(Assignment {
                    name: name.into(),
                    position,
                    value,
                    initializes: true,
                    block: None,
                });
            }
            Declared::Property { type_name, is_list, modifiers }
        };
        object.declarations.push(Declaration { name: name.into(), position, kind });
        Ok(())
    }

    fn signal(&mut self) -> Result<Declared> {
        self.next += 2;
        let mut parameters = Vec::new();
        if self.eat("(") {
            while !self.eat(")") {
                let first = self.type_name()?;
                let (name, (type_name, is_list)) = if self.eat(":") {
                    (first.0.into(), self.type_name()?)
                } else {
                    (self.name()?.into(), first)
                };
                parameters.push((name, if is_list { "var".into() } else { type_name }));
                if self.peek(0).text != ")" {
                    self.expect(",")?;
                }
            }
        }
        Ok(Declared::Signal(parameters))
    }

    fn enumeration(&mut self) -> Result<Declared> {
        self.next += 2;
        self.expect("{")?;
        let (mut keys, mut value) = (Vec::new(), 0i32);
        while !self.eat("}") {
            let key = self.name()?;
            if self.eat("=") {
                let sign = if self.eat("-") { -1.0 } else { 1.0 };
                let number =
                    number_literal(self.peek(0).text).ok_or_else(|| self.expected("a number"))?;
                self.next += 1;
                value = (sign * number) as i32;
            }
            keys.push((key.into(), value));
            value = value.wrapping_add(1);
            if self.peek(0).text != "}" {
                self.expect(",")?;
            }
        }
        Ok(Declared::Enum(keys))
    }
}
