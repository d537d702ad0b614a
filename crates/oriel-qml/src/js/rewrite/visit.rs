//! The walk over a script's tree that collects its edits.

use super::edits::Edit;
use crate::helpers;
use crate::names::{Place, Places, is_fixed_global};
use crate::syntax::{Pragmas, Tree, annotated_type};
use oxc_ast::ast::{
    ArrowFunctionExpression, AssignmentTargetPropertyIdentifier, BinaryExpression, BinaryOperator,
    CallExpression, ClassBody, Expression, ExpressionStatement, Function, IdentifierReference,
    ObjectExpression, ObjectProperty, ReturnStatement, StaticMemberExpression, SwitchStatement,
    TSAsExpression, TSType, TSTypeAnnotation, ThisExpression, UnaryExpression, UnaryOperator,
    VariableDeclarator, WithStatement,
};
use oxc_ast_visit::{Visit, walk};
use oxc_semantic::Scoping;
use oxc_span::{GetSpan, Span};
use oxc_syntax::scope::{ScopeFlags, ScopeId};
use std::{cell::Cell, rc::Rc};

/// How many object literals of a script keep their shapes alive, and how large they may be.
const MAX_LITERALS: usize = 16;
const MAX_KEYS: usize = 12;

pub(super) struct Rewriter<'a> {
    tree: &'a Tree<'a>,
    scoping: &'a Scoping,
    places: &'a Places,
    /// Variables from outside the text, such as a signal's parameters.
    outer_locals: &'a [Rc<str>],
    /// The value of each statement goes to `$qmlResult`.
    pub keeps_result: bool,
    /// The script is a function that an object declares, so its name means that object's member.
    pub is_method: bool,
    pub pragmas: Pragmas,
    pub uses_this: bool,
    pub uses_include: bool,
    pub uses_arguments: bool,
    /// The keys of its first few small object literals.
    pub literals: Vec<Vec<Rc<str>>>,
    edits: Vec<Edit>,
    /// The script, if it is a `function`.
    function: Option<&'a Function<'a>>,
    result_type: Option<&'a str>,
    scopes: Vec<ScopeId>,
    /// How many functions the walk is in, and how many of them have their own `this`. The script
    /// itself does not count.
    function_depth: u32,
    this_depth: u32,
    /// In the body of a `with` statement, its free names, which stay as they are.
    names_in_with: Option<Vec<&'a str>>,
}

/// Whether an expression's form shows that it is no value type and no handle.
fn is_plain(expression: &Expression) -> bool {
    use Expression::{BinaryExpression, TemplateLiteral, UnaryExpression, UpdateExpression};
    match expression.without_parentheses() {
        BinaryExpression(_) | TemplateLiteral(_) | UnaryExpression(_) | UpdateExpression(_) => true,
        other => other.is_literal() || other.is_undefined(),
    }
}

/// The text before and after a value that converts it to an annotated type.
fn conversion(type_name: &str) -> (&'static str, String) {
    match type_name {
        "var" | "variant" | "void" => ("(", ")".into()),
        "int" => ("(", ")|0".into()),
        "real" | "double" => ("+(", ")".into()),
        "string" => ("`${", "}`".into()),
        "bool" => ("!!(", ")".into()),
        _ => (" $qmlRuntime.coerce((", format!("),$qml,'{type_name}')")),
    }
}

fn converted(value: &str, type_name: &str) -> String {
    let (before, after) = conversion(type_name);
    format!("{before}{value}{after}")
}

impl<'a> Rewriter<'a> {
    pub fn new(
        tree: &'a Tree<'a>,
        scoping: &'a Scoping,
        places: &'a Places,
        outer_locals: &'a [Rc<str>],
    ) -> Self {
        Self {
            tree,
            scoping,
            places,
            outer_locals,
            keeps_result: false,
            is_method: false,
            pragmas: Pragmas::default(),
            uses_this: false,
            uses_include: false,
            uses_arguments: false,
            literals: Vec::new(),
            edits: Vec::new(),
            function: match tree.expression() {
                Some(Expression::FunctionExpression(function)) => Some(function),
                _ => None,
            },
            result_type: None,
            scopes: Vec::new(),
            function_depth: 0,
            this_depth: 0,
            names_in_with: None,
        }
    }

    pub fn run(&mut self) {
        self.visit_program(self.tree.program);
    }

    /// The edits, after one that puts `prefix` before the script.
    pub fn into_edits(mut self, prefix: String) -> Vec<Edit> {
        self.edits.insert(0, Edit { range: 0..0, text: prefix });
        self.edits
    }

    /// An object literal's accessors for the top-level names of a script file, in their order.
    pub fn exports(&self) -> String {
        let mut symbols: Vec<_> =
            self.scoping.iter_bindings_in(self.scoping.root_scope_id()).collect();
        symbols.sort_unstable();
        let accessors = symbols.into_iter().map(|symbol| {
            let name = self.scoping.symbol_name(symbol);
            format!("get {name}(){{return {name}}},set {name}($qmlValue){{{name}=$qmlValue}},")
        });
        accessors.collect()
    }

    fn replace(&mut self, span: Span, text: impl Into<String>) {
        let offset = |at: u32| at.saturating_sub(self.tree.start) as usize;
        self.edits.push(Edit { range: offset(span.start)..offset(span.end), text: text.into() });
    }

    fn insert(&mut self, at: u32, text: impl Into<String>) {
        self.replace(Span::empty(at), text);
    }

    fn surround(&mut self, expression: &Expression<'a>, before: &str, after: &str) {
        self.insert(expression.span().start, before);
        self.visit_expression(expression);
        self.insert(expression.span().end, after);
    }

    fn is_free(&self, identifier: &IdentifierReference) -> bool {
        let own_name = self.function.filter(|_| self.is_method).and_then(|it| it.id.as_ref());
        match self.scoping.get_reference(identifier.reference_id()).symbol_id() {
            Some(symbol) => own_name.is_some_and(|name| {
                name.symbol_id() == symbol && self.scoping.symbol_redeclarations(symbol).is_empty()
            }),
            None => !self.outer_locals.iter().any(|local| **local == *identifier.name),
        }
    }

    /// The name in `expression`, if it is a free one.
    fn free_name(&self, expression: &Expression<'a>) -> Option<&'a str> {
        let Expression::Identifier(identifier) = expression else { return None };
        (self.names_in_with.is_none() && self.is_free(identifier)).then(|| identifier.name.as_str())
    }

    /// What takes the place of a name; `None` if it stays.
    fn resolved(&mut self, identifier: &IdentifierReference<'a>) -> Option<String> {
        let name = self.is_free(identifier).then(|| identifier.name.as_str())?;
        let place = self.places.get(name);
        if name == "arguments" {
            self.uses_arguments |= self.this_depth == 0 && self.function.is_none();
            return None;
        }
        if place.is_none() && is_fixed_global(name) {
            return None;
        }
        if let Some(names) = &mut self.names_in_with {
            names.push(name);
            return None;
        }
        // An id goes by its name where it is assigned, so that the error has the name.
        let is_written = self.scoping.get_reference(identifier.reference_id()).is_write();
        let place = place.filter(|place| !(is_written && matches!(place, Place::Id(_))));
        Some(match place.and_then(|place| place.index()) {
            Some(index) => format!("$qml[{index}]"),
            None => format!("$qml.{name}"),
        })
    }

    fn enumerator(&self, expression: &Expression<'a>) -> Option<i32> {
        let Expression::StaticMemberExpression(member) = expression else { return None };
        match (self.free_name(&member.object)?, member.property.name.as_str()) {
            ("Qt", key) => helpers::constant(key),
            (owner, key) => match self.places.get(format!("{owner}.{key}").as_str())? {
                Place::Constant(value) => Some(*value),
                _ => None,
            },
        }
    }

    fn is_plain(&self, expression: &Expression<'a>) -> bool {
        is_plain(expression) || self.enumerator(expression).is_some()
    }

    fn type_in(&self, annotation: Option<&TSTypeAnnotation>) -> Option<&'a str> {
        annotated_type(&annotation?.type_annotation, self.tree)
            .filter(|_| !self.pragmas.ignores_signatures)
    }

    /// Walks the function that is the script, and makes it convert its arguments and its result.
    fn typed_function(&mut self, function: &Function<'a>, flags: ScopeFlags) {
        let Some(body) = &function.body else { return };
        let start = body.directives.last().map_or(body.span.start + 1, |last| last.span.end);
        for parameter in function.params.items.iter().map(|parameter| &parameter.pattern) {
            let annotation = match &parameter.kind {
                oxc_ast::ast::BindingPatternKind::AssignmentPattern(it) => &it.left.type_annotation,
                _ => &parameter.type_annotation,
            };
            let type_name = self.type_in(annotation.as_deref());
            if let Some((name, type_name)) = parameter.get_identifier_name().zip(type_name) {
                self.insert(start, format!(";{name}={};", converted(&name, type_name)));
            }
        }
        self.result_type = self.type_in(function.return_type.as_deref());
        walk::walk_function(self, function, flags);
        if let Some(type_name) = self.result_type {
            self.insert(body.span.end - 1, format!(";return {}", converted("void 0", type_name)));
        }
    }

    fn nested(&mut self, has_this: bool, walk: impl FnOnce(&mut Self)) {
        let outer = (self.function_depth, self.this_depth);
        (self.function_depth, self.this_depth) = (outer.0 + 1, outer.1 + u32::from(has_this));
        walk(self);
        (self.function_depth, self.this_depth) = outer;
    }

    /// The variables that a direct `eval` here can see.
    fn visible_locals(&self) -> String {
        let symbols = self.scopes.iter().flat_map(|&scope| self.scoping.iter_bindings_in(scope));
        let names = symbols.map(|symbol| self.scoping.symbol_name(symbol));
        names.chain(self.outer_locals.iter().map(|local| &**local)).collect::<Vec<_>>().join(",")
    }
}

impl<'a> Visit<'a> for Rewriter<'a> {
    fn enter_scope(&mut self, _: ScopeFlags, scope: &Cell<Option<ScopeId>>) {
        self.scopes.push(scope.get().unwrap_or(self.scoping.root_scope_id()));
    }

    fn leave_scope(&mut self) {
        self.scopes.pop();
    }

    fn visit_expression(&mut self, it: &Expression<'a>) {
        match self.enumerator(it) {
            // A call, because a statement that started with a bracket would continue the one before.
            Some(value) if value < 0 => self.replace(it.span(), format!(" Number({value})")),
            Some(value) => self.replace(it.span(), format!(" {value} ")),
            None => walk::walk_expression(self, it),
        }
    }

    fn visit_identifier_reference(&mut self, it: &IdentifierReference<'a>) {
        if let Some(text) = self.resolved(it) {
            self.replace(it.span, text);
        }
    }

    fn visit_variable_declarator(&mut self, it: &VariableDeclarator<'a>) {
        let is_read = |it: &&Expression| it.is_member_expression() || it.is_identifier_reference();
        match it.init.as_ref().filter(is_read).filter(|_| self.pragmas.copies_values) {
            Some(value) => {
                self.visit_binding_pattern(&it.id);
                self.surround(value, " $qmlRuntime.copy(", ")");
            }
            None => walk::walk_variable_declarator(self, it),
        }
    }

    fn visit_object_expression(&mut self, it: &ObjectExpression<'a>) {
        if self.literals.len() < MAX_LITERALS && (2..=MAX_KEYS).contains(&it.properties.len()) {
            let keys = it.properties.iter().map_while(|it| it.as_property()?.key.static_name());
            let keys = keys.map(|key| Rc::from(&*key)).collect();
            if !self.literals.contains(&keys) {
                self.literals.push(keys);
            }
        }
        walk::walk_object_expression(self, it);
    }

    fn visit_object_property(&mut self, it: &ObjectProperty<'a>) {
        if let (true, Expression::Identifier(value)) = (it.shorthand, &it.value) {
            self.insert(it.span.start, format!("{}:", value.name));
        }
        walk::walk_object_property(self, it);
    }

    fn visit_assignment_target_property_identifier(
        &mut self,
        it: &AssignmentTargetPropertyIdentifier<'a>,
    ) {
        self.insert(it.span.start, format!("{}:", it.binding.name));
        walk::walk_assignment_target_property_identifier(self, it);
    }

    fn visit_unary_expression(&mut self, it: &UnaryExpression<'a>) {
        let operand = it.argument.without_parentheses();
        let name = self.free_name(operand).filter(|_| it.operator == UnaryOperator::Typeof);
        match name.filter(|&name| !self.places.contains_key(name) && name != "arguments") {
            Some(name) => {
                self.replace(operand.span(), format!("('{name}'in $qml?$qml.{name}:void 0)"))
            }
            None => walk::walk_unary_expression(self, it),
        }
    }

    fn visit_binary_expression(&mut self, it: &BinaryExpression<'a>) {
        let call = match it.operator {
            _ if self.is_plain(&it.left) || self.is_plain(&it.right) => None,
            BinaryOperator::StrictEquality => Some(" $qmlSame("),
            BinaryOperator::StrictInequality => Some(" !$qmlSame("),
            BinaryOperator::Equality => Some(" $qmlEqual("),
            BinaryOperator::Inequality => Some(" !$qmlEqual("),
            _ => None,
        };
        let Some(call) = call else { return walk::walk_binary_expression(self, it) };
        self.insert(it.span.start, call);
        self.visit_expression(&it.left);
        self.replace(Span::new(it.left.span().end, it.right.span().start), ",");
        self.visit_expression(&it.right);
        self.insert(it.span.end, ")");
    }

    fn visit_switch_statement(&mut self, it: &SwitchStatement<'a>) {
        if it.cases.iter().filter_map(|case| case.test.as_ref()).all(|test| self.is_plain(test)) {
            return walk::walk_switch_statement(self, it);
        }
        self.surround(&it.discriminant, " $qmlRuntime.key((", "))");
        self.enter_scope(ScopeFlags::empty(), &it.scope_id);
        for case in &it.cases {
            case.test.iter().for_each(|test| self.surround(test, " $qmlRuntime.key((", "))"));
            self.visit_statements(&case.consequent);
        }
        self.leave_scope();
    }

    fn visit_static_member_expression(&mut self, it: &StaticMemberExpression<'a>) {
        if it.property.name == "include" && self.free_name(&it.object) == Some("Qt") {
            self.uses_include = true;
            return self.replace(it.span, " $qmlRuntime.includer($qml)");
        }
        // A number cannot stand before a dot.
        if let Some(value) = self.enumerator(&it.object) {
            return self.replace(it.object.span(), format!(" Number({value})"));
        }
        walk::walk_static_member_expression(self, it);
    }

    fn visit_call_expression(&mut self, it: &CallExpression<'a>) {
        if let Expression::StaticMemberExpression(callee) = &it.callee
            && matches!(
                &*callee.property.name,
                "resolvedUrl" | "createComponent" | "createQmlObject"
            )
            && self.free_name(&callee.object) == Some("Qt")
        {
            self.surround(&it.callee, " $qmlRuntime.calledFrom($qml,", ")");
            return self.visit_arguments(&it.arguments);
        }
        let text = it.arguments.first().and_then(|text| text.as_expression());
        let Some(text) = text.filter(|_| self.free_name(&it.callee) == Some("eval")) else {
            return walk::walk_call_expression(self, it);
        };
        self.uses_this = true;
        self.surround(text, "$qmlRuntime.resolve(", &format!(",'{}')", self.visible_locals()));
        it.arguments[1..].iter().for_each(|argument| self.visit_argument(argument));
    }

    fn visit_this_expression(&mut self, it: &ThisExpression) {
        self.uses_this |= self.this_depth == 0;
        if self.this_depth == 0 && self.function.is_some() {
            self.replace(it.span, "$qmlRuntime.self(this,$qml)");
        }
    }

    fn visit_expression_statement(&mut self, it: &ExpressionStatement<'a>) {
        if self.keeps_result && self.function_depth == 0 {
            self.surround(&it.expression, " $qmlResult=(", ")");
        } else {
            self.visit_expression(&it.expression);
        }
    }

    fn visit_return_statement(&mut self, it: &ReturnStatement<'a>) {
        match (self.result_type.filter(|_| self.function_depth == 0), &it.argument) {
            (Some(type_name), Some(value)) => {
                let (before, after) = conversion(type_name);
                self.surround(value, before, &after);
            }
            (Some(type_name), None) => {
                self.replace(it.span, format!("return {};", converted("void 0", type_name)));
            }
            (None, _) => walk::walk_return_statement(self, it),
        }
    }

    fn visit_with_statement(&mut self, it: &WithStatement<'a>) {
        if self.names_in_with.is_some() {
            return walk::walk_with_statement(self, it);
        }
        let first_edit = self.edits.len();
        self.insert(it.span.start, "");
        self.names_in_with = Some(Vec::new());
        walk::walk_with_statement(self, it);
        let names = self.names_in_with.take().unwrap_or_default();
        self.edits[first_edit].text = format!("with($qmlRuntime.names($qml,{names:?}))");
    }

    fn visit_function(&mut self, it: &Function<'a>, flags: ScopeFlags) {
        if self.function.is_some_and(|script| script.span == it.span) {
            self.typed_function(it, flags);
        } else {
            self.nested(true, |this| walk::walk_function(this, it, flags));
        }
    }

    fn visit_arrow_function_expression(&mut self, it: &ArrowFunctionExpression<'a>) {
        self.nested(false, |this| walk::walk_arrow_function_expression(this, it));
    }

    fn visit_class_body(&mut self, it: &ClassBody<'a>) {
        self.nested(true, |this| walk::walk_class_body(this, it));
    }

    fn visit_ts_as_expression(&mut self, it: &TSAsExpression<'a>) {
        let name = annotated_type(&it.type_annotation, self.tree).unwrap_or("var");
        self.insert(it.span.start, " $qmlRuntime.cast(");
        self.visit_expression(&it.expression);
        self.replace(Span::new(it.expression.span().end, it.span.end), format!(",$qml,'{name}')"));
    }

    fn visit_ts_type_annotation(&mut self, it: &TSTypeAnnotation<'a>) {
        self.replace(it.span, " ");
    }

    fn visit_ts_type(&mut self, _: &TSType<'a>) {}
}
