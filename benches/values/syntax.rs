//! A real syntax tree: the bodies of the functions in this workspace's command.

use std::path::Path;

use genpretty::Pretty;
use serde::Serialize;
use syn::visit::Visit;

#[derive(Debug, Pretty, Serialize)]
pub enum Expr {
    Path(Vec<String>),
    Literal(String),
    Call {
        function: Box<Expr>,
        arguments: Vec<Expr>,
    },
    Method {
        receiver: Box<Expr>,
        name: String,
        arguments: Vec<Expr>,
    },
    Binary(Box<Expr>, Box<Expr>),
    If {
        condition: Box<Expr>,
        then: Vec<Expr>,
        otherwise: Option<Box<Expr>>,
    },
    Reference {
        is_mutable: bool,
        of: Box<Expr>,
    },
    /// Any other kind, with the expressions in it.
    Other(Vec<Expr>),
}

/// Gathers the outermost expressions of what it visits.
#[derive(Default)]
struct Outermost(Vec<Expr>);

impl Visit<'_> for Outermost {
    fn visit_expr(&mut self, expr: &syn::Expr) {
        self.0.push(convert(expr));
    }
}

fn gather(visit: impl FnOnce(&mut Outermost)) -> Vec<Expr> {
    let mut outermost = Outermost::default();
    visit(&mut outermost);
    outermost.0
}

fn convert(expr: &syn::Expr) -> Expr {
    let boxed = |expr| Box::new(convert(expr));
    match expr {
        syn::Expr::Path(it) => {
            Expr::Path(it.path.segments.iter().map(|part| part.ident.to_string()).collect())
        }
        syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(it), .. }) => Expr::Literal(it.value()),
        syn::Expr::Call(it) => Expr::Call {
            function: boxed(&it.func),
            arguments: it.args.iter().map(convert).collect(),
        },
        syn::Expr::MethodCall(it) => Expr::Method {
            receiver: boxed(&it.receiver),
            name: it.method.to_string(),
            arguments: it.args.iter().map(convert).collect(),
        },
        syn::Expr::Binary(it) => Expr::Binary(boxed(&it.left), boxed(&it.right)),
        syn::Expr::If(it) => Expr::If {
            condition: boxed(&it.cond),
            then: gather(|visitor| visitor.visit_block(&it.then_branch)),
            otherwise: it.else_branch.as_ref().map(|(_, otherwise)| boxed(otherwise)),
        },
        syn::Expr::Reference(it) => {
            Expr::Reference { is_mutable: it.mutability.is_some(), of: boxed(&it.expr) }
        }
        _ => Expr::Other(gather(|visitor| syn::visit::visit_expr(visitor, expr))),
    }
}

pub fn syntax() -> Vec<Expr> {
    read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("genpretty-cli/src"))
}

fn read(path: &Path) -> Vec<Expr> {
    if let Ok(entries) = path.read_dir() {
        let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
        paths.sort();
        return paths.iter().flat_map(|path| read(path)).collect();
    }
    if path.extension().is_none_or(|extension| extension != "rs") {
        return Vec::new();
    }
    let file = syn::parse_file(&std::fs::read_to_string(path).unwrap()).unwrap();
    gather(|visitor| visitor.visit_file(&file))
}
