//! `lincert-glue WASM FOLDER NAME`: runs wasm-bindgen's generator, and turns its module into a function,
//! so that each call gives a new instance with a memory and a state of its own.

use std::{env, error::Error, fs, path::Path};

const SIGNATURE: &str =
    "export default function instantiate(module: WebAssembly.Module): Promise<typeof Bindings>;";

fn main() -> Result<(), Box<dyn Error>> {
    let [_, wasm, folder, name] = &env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: lincert-glue WASM FOLDER NAME".into());
    };
    let folder = Path::new(folder);
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen.remove_name_section(true).remove_producers_section(true);
    bindgen.input_path(wasm).out_name("bindings").typescript(true).web(true)?.generate(folder)?;

    let module = fs::read_to_string(folder.join("bindings.js"))?;
    let (body, _loaders) =
        module.split_once("async function __wbg_load").ok_or("the glue has an unknown form")?;
    let exports: Vec<_> = (body.lines())
        .filter_map(|line| line.strip_prefix("export ")?.split([' ', '(']).nth(1))
        .collect();
    let (body, exports) = (body.replace("\nexport ", "\n"), exports.join(", "));
    let glue = format!(
        "export default async function instantiate(compiled) {{
// Objects are freed by hand: a finaliser could enter the instance after a trap.
const FinalizationRegistry = undefined;
{body}__wbg_finalize_init(await WebAssembly.instantiate(compiled, __wbg_get_imports()), compiled);
return {{ {exports} }};
}}
"
    );
    fs::write(folder.join(format!("{name}.js")), glue.replace("@ts-self-types", ""))?;
    let import = format!("import type * as Bindings from \"./{name}-bindings.js\";");
    fs::write(folder.join(format!("{name}.d.ts")), format!("{import}\n{SIGNATURE}\n"))?;

    // Users whose TypeScript library has no `Symbol.dispose` could not compile these lines.
    let types = fs::read_to_string(folder.join("bindings.d.ts"))?;
    let types = types.replace("[Symbol.dispose](): void;", "");
    fs::write(folder.join(format!("{name}-bindings.d.ts")), types)?;
    Ok(())
}
