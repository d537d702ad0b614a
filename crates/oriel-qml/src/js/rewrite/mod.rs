//! Turns a script into plain JavaScript: a function of its scope, `$qml`.
//!
//! | QML | JavaScript |
//! | --- | --- |
//! | an id, or a property of the object or of the root | `$qml[17]`, where 17 is its [`Place`] |
//! | any other free name | `$qml.name`, which is looked up through a cache |
//! | `Text.AlignLeft`, `Qt.Key_A` | the number |
//! | `a === b`, if both may be value types | `$qmlSame(a, b)` |
//! | a type annotation, `as` | a conversion |
//!
//! [`Place`]: crate::names::Place

mod edits;
mod visit;

use crate::compile::Script;
use crate::names::Places;
use crate::syntax::{Form, Source};
use crate::{Result, error::Position, limits::Stack};
pub(super) use edits::Columns;
use std::rc::Rc;
use visit::Rewriter;

pub(super) struct Rewritten {
    pub text: String,
    pub columns: Columns,
    /// Whether the function returns another, which takes the arguments.
    pub is_closure: bool,
    pub uses_this: bool,
    pub literals: Vec<Vec<Rc<str>>>,
}

pub(super) fn script(script: &Script, stack: &Stack) -> Result<Rewritten> {
    let (source, no_places) = (&script.source, Places::default());
    let rewritten = source.with_tree(stack, |tree| {
        let parameters = if source.form == Form::Function { &[] } else { &script.parameters[..] };
        let (scoping, places) = (tree.scoping()?, script.places.get().map_or(&no_places, |it| it));
        let mut rewriter = Rewriter::new(tree, &scoping, places, parameters);
        rewriter.keeps_result = source.form == Form::Statement && !script.is_handler;
        rewriter.is_method = script.is_method.get();
        rewriter.pragmas = script.pragmas.get();
        rewriter.run();

        let sharing;
        let (before, after) = match source.form {
            Form::Expression | Form::Function => ("return(", "\n)".into()),
            Form::Statement if rewriter.keeps_result => {
                ("var $qmlResult;", "\n;return $qmlResult".into())
            }
            Form::Statement => ("", "\n".into()),
            // An included file sees the includer's names while that is still running.
            Form::Module if rewriter.uses_include => {
                sharing =
                    format!("const $qmlNames=$qmlRuntime.share($qml,{{{}}});", rewriter.exports());
                (&*sharing, "\n;return $qmlNames".into())
            }
            Form::Module | Form::EcmaScriptModule => {
                ("", format!("\n;return {{{}}}", rewriter.exports()))
            }
        };
        // `arguments` must not have the scope among them.
        let is_wrapped = script.is_handler && rewriter.uses_arguments;
        let parameters = parameters.join(",");
        let (before, after) = if is_wrapped {
            (format!("(function($qml){{return function({parameters}){{{before}"), after + "}})")
        } else {
            (format!("(function($qml,{parameters}){{{before}"), after + "})")
        };
        let (uses_this, literals) = (rewriter.uses_this, std::mem::take(&mut rewriter.literals));
        let (text, columns) =
            edits::apply(&source.text, source.position, rewriter.into_edits(before));
        let is_closure = is_wrapped || source.form == Form::Function;
        Ok(Rewritten { text: text + &after, columns, is_closure, uses_this, literals })
    });
    rewritten.map_err(|(error, position)| error.at(&script.file, position))
}

/// The argument of a direct `eval`. `locals` has the variables around it, with commas between.
pub(super) fn evaluated(text: &Rc<str>, locals: &str, stack: &Stack) -> Result<Rc<str>> {
    let source = Source { text: text.clone(), position: Position::FIRST, form: Form::Statement };
    source.check_depth(stack)?;
    let (locals, places): (Vec<_>, _) =
        (locals.split(',').map(Rc::from).collect(), Places::default());
    let rewritten = source.with_tree(stack, |tree| {
        let scoping = tree.scoping()?;
        let mut rewriter = Rewriter::new(tree, &scoping, &places, &locals);
        rewriter.run();
        Ok(edits::apply(text, source.position, rewriter.into_edits(String::new())).0)
    });
    // QuickJS throws the SyntaxError for text that does not parse.
    Ok(rewritten.map_or_else(|_| text.clone(), Rc::from))
}
