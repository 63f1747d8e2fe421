//! Which part of `src` may use which, as `docs/architecture.md` says.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::{Path, PathBuf},
};
use syn::{UseTree, visit::Visit};
use walkdir::WalkDir;

/// Each may use only itself and those before it.
const LAYERS: [&str; 21] = [
    "common",
    "graphics::targets",
    "graphics::canvas",
    "graphics::redraw",
    "graphics::paint",
    "graphics::smooth",
    "graphics::image",
    "graphics::test_card",
    "display::polling",
    "display::chip",
    "display::panel",
    "display::inspect",
    "display::pixels",
    "display::control",
    "display::driver",
    "display::backlight",
    "display::wiring",
    "touch",
    "assets",
    "sim",
    "include_asset",
];

/// The paths that a file names, without those of its tests and docs.
#[derive(Default)]
struct Paths(Vec<String>);

impl Paths {
    fn add_tree(&mut self, prefix: &str, tree: &UseTree) {
        match tree {
            UseTree::Path(it) => self.add_tree(&format!("{prefix}{}::", it.ident), &it.tree),
            UseTree::Name(it) => self.0.push(format!("{prefix}{}", it.ident)),
            UseTree::Rename(it) => self.0.push(format!("{prefix}{}", it.ident)),
            UseTree::Glob(_) => self.0.push(format!("{prefix}*")),
            UseTree::Group(it) => it.items.iter().for_each(|it| self.add_tree(prefix, it)),
        }
    }
}

fn is_not_in_the_product(attributes: &[syn::Attribute]) -> bool {
    let mut lists = attributes
        .iter()
        .filter_map(|it| it.meta.require_list().ok());
    lists.any(|it| {
        it.path.is_ident("cfg")
            && ["test", "doc"]
                .iter()
                .any(|word| it.tokens.to_string().contains(word))
    })
}

impl Visit<'_> for Paths {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        if !is_not_in_the_product(&item.attrs) {
            self.add_tree("", &item.tree);
        }
    }

    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        if !is_not_in_the_product(&item.attrs) {
            syn::visit::visit_item_mod(self, item);
        }
    }

    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        let names: Vec<_> = path
            .segments
            .iter()
            .map(|it| it.ident.to_string())
            .collect();
        self.0.push(names.join("::"));
        syn::visit::visit_path(self, path);
    }
}

fn paths_in(file: &Path) -> Vec<String> {
    let mut paths = Paths::default();
    paths.visit_file(&syn::parse_file(&fs::read_to_string(file).unwrap()).unwrap());
    paths.0
}

fn files_in(folder: &str) -> Vec<PathBuf> {
    let entries = WalkDir::new(folder)
        .into_iter()
        .map(|it| it.unwrap().into_path());
    entries.filter(|it| it.is_file()).collect()
}

fn layer_of(path: &[&str]) -> Option<usize> {
    LAYERS
        .iter()
        .position(|layer| path.starts_with(&Vec::from_iter(layer.split("::"))))
}

#[test]
fn each_layer_uses_only_those_below_it_and_nothing_goes_through_the_root() {
    let mut checked = 0;
    for file in files_in("src") {
        let name = file.with_extension("");
        let mut module: Vec<_> = name.iter().skip(1).map(|it| it.to_str().unwrap()).collect();
        module.retain(|&it| it != "mod");
        let Some(own) = layer_of(&module) else {
            let tables = ["lib", "guide", "graphics", "display", "graphics::keys"];
            assert!(
                tables.contains(&module.join("::").as_str()),
                "{file:?} has no layer"
            );
            continue;
        };
        // An exported macro has no other path.
        let is_macro = |path: &String| path == "crate::panel";
        for path in paths_in(&file).iter().filter(|it| !is_macro(it)) {
            let mut names: Vec<_> = path.split("::").collect();
            let ups = names.iter().take_while(|&&it| it == "super").count();
            match names[0] {
                "crate" => _ = names.remove(0),
                "super" => _ = names.splice(..ups, module[..module.len() - ups].iter().copied()),
                _ => continue,
            }
            assert!(
                layer_of(&names).is_some_and(|used| used <= own),
                "{file:?} uses {path}"
            );
            checked += 1;
        }
    }
    assert!(checked > 800);
}

#[test]
fn the_files_of_paint_and_sim_import_no_circle() {
    for folder in ["src/graphics/paint", "src/sim"] {
        let stem = |file: &Path| file.file_stem().unwrap().to_string_lossy().into_owned();
        let exports = paths_in(&Path::new(folder).join("mod.rs"));
        // What a file takes from `mod.rs` counts for the file that it comes from.
        let file_of = |path: &String| {
            let name = path.strip_prefix("super::")?.split("::").next()?;
            let export = exports.iter().find(|it| it.ends_with(&format!("::{name}")));
            Some(
                export
                    .map_or(name, |it| it.split("::").next().unwrap())
                    .to_owned(),
            )
        };
        let imports = |file: &PathBuf| {
            (
                stem(file),
                paths_in(file).iter().filter_map(file_of).collect(),
            )
        };
        let mut left: BTreeMap<String, BTreeSet<String>> =
            files_in(folder).iter().map(imports).collect();
        assert!(
            left.values()
                .flatten()
                .filter(|it| left.contains_key(*it))
                .count()
                > 30
        );
        while let Some(free) = left
            .keys()
            .find(|it| !left[*it].iter().any(|used| left.contains_key(used)))
        {
            left.remove(&free.clone());
        }
        assert!(left.is_empty(), "{left:#?}");
    }
}
