//! The syntax of a call.

use proc_macro2::{Delimiter, Ident, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Expr, ExprLit, Lit, LitStr, Result, Token, Visibility};

use crate::text::Text;

pub struct Call {
    /// The `$crate` of `scm2rs`.
    pub runtime: syn::Path,
    /// Empty for a module that is in a file.
    pub text: Text,
    pub form: Form,
}

pub enum Form {
    /// With the instance that runs it.
    Expression(Expr),
    Module(Module),
}

pub struct Module {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub name: Ident,
    pub library: Library,
}

pub enum Library {
    Inline,
    /// Relative to the Rust file.
    File(String),
}

impl Parse for Call {
    fn parse(input: ParseStream) -> Result<Call> {
        let runtime = syn::Path::from(input.call(<Ident as syn::ext::IdentExt>::parse_any)?);
        let ahead = input.fork();
        let is_module = ahead.call(Attribute::parse_outer).is_ok()
            && ahead.parse::<Visibility>().is_ok()
            && ahead.peek(Token![mod]);
        let (text, form) = if is_module { module(input)? } else { expression(input)? };
        Ok(Call { runtime, text, form })
    }
}

fn expression(input: ParseStream) -> Result<(Text, Form)> {
    const USAGE: &str = "expected `scheme!(vm, { ... })`, `scheme!(vm, \"...\")` or a module";
    let start = input.span();
    let vm = input.parse().and_then(|vm| input.parse::<Token![,]>().map(|_| vm));
    let vm = vm.map_err(|_| Error::new(start, USAGE))?;
    let text = match input.peek(LitStr) {
        true => Text::of_string(&input.parse()?),
        false => {
            braced(input).ok_or_else(|| input.error("expected Scheme in braces or in a string"))?
        }
    };
    input.parse::<Option<Token![,]>>()?;
    Ok((text, Form::Expression(vm)))
}

fn module(input: ParseStream) -> Result<(Text, Form)> {
    let (mut attributes, visibility) = (input.call(Attribute::parse_outer)?, input.parse()?);
    input.parse::<Token![mod]>()?;
    let name: Ident = input.parse()?;
    let path = attributes.extract_if(.., |attribute| attribute.path().is_ident("path")).last();
    let (text, library) = if let Some(attribute) = path {
        let Expr::Lit(ExprLit { lit: Lit::Str(path), .. }) =
            &attribute.meta.require_name_value()?.value
        else {
            return Err(Error::new_spanned(attribute, "expected #[path = \"file\"]"));
        };
        (Text::empty(path.span()), Library::File(path.value()))
    } else if input.parse::<Option<Token![=]>>()?.is_some() {
        (Text::of_string(&input.parse()?), Library::Inline)
    } else {
        let usage =
            "expected `mod name { ... }`, `mod name = \"...\";` or `#[path = \"file\"] mod name;`";
        (braced(input).ok_or_else(|| Error::new(name.span(), usage))?, Library::Inline)
    };
    input.parse::<Option<Token![;]>>()?;
    Ok((text, Form::Module(Module { attributes, visibility, name, library })))
}

fn braced(input: ParseStream) -> Option<Text> {
    match input.fork().parse().ok()? {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
            input.parse::<TokenTree>().ok().map(|_| Text::of_tokens(&group))
        }
        _ => None,
    }
}
