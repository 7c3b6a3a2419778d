import { expect, test } from "vitest";
import { rustFaults } from "./rust.js";

const CRATE = {
  "lib.rs": "mod math; mod flow; pub mod run; pub use run::Run;",
  "math.rs": "use std::fmt; pub struct Vector;",
  "flow/mod.rs": "mod birth; mod merge; pub(crate) use merge::Merge as Join; pub struct Step;",
  "flow/birth.rs": "use super::Step; use crate::math::Vector;",
  "flow/merge.rs": "pub struct Merge;",
  "run/mod.rs": "use crate::{flow::{self, Join}, math::Vector}; pub struct Run;",
};
const check = (changes) => rustFaults({ ...CRATE, ...changes }, ["math", "flow", "run"]);

test("a module may use lower layers and its parent", () => expect(check({})).toEqual([]));

test.each([
  "use crate::run::Run;",
  "use crate::{\n  math::{self, Vector},\n  run::{Run as Fit},\n};",
  "pub(crate) use {crate::run, std::fmt};",
  "fn f() { crate::run::Run::new(); }",
  "fn f(run: super::super::run::Run) {}",
  "macro_rules! m { () => { $crate::run::Run }; }",
  "const QUOTE: char = '\"'; fn f<'a>(run: &'a crate::run::Run) {} const S: &str = \"\";",
  "#[cfg(test)] fn t(a: [u8; 2]) { if a { } } use crate::run::Run;",
])("%s goes against the layers", (code) => {
  expect(check({ "flow/merge.rs": code })).toContain(
    "flow/merge uses run, but run is not below flow",
  );
});

test.each([
  "/// See [`crate::run::Run`].\n/* crate::run */",
  'const S: &str = "crate::run::Run"; const R: &str = r#"" crate::run "#;',
  "#[cfg(test)]\nmod tests { use super::*; fn t() { } use crate::Run; }",
  '#[cfg(all(test, not(target_arch = "wasm32")))]\nmod tests;',
  "mod inner { use super::super::Step; }",
])("%s is no fault", (code) => {
  expect(check({ "flow/merge.rs": code, "flow/merge/tests.rs": "use crate::Run;" })).toEqual([]);
});

test.each(["crate::Run", "super::*"])("%s hides where a name comes from", (path) => {
  expect(check({ "flow/merge.rs": `use ${path};` })).toEqual([
    `flow/merge uses ${path}: name the module that defines it`,
  ]);
});

test.each(["super::merge::Merge", "super::{Join, Step}", "crate::flow::Join"])(
  "siblings that use each other, by way of %s, are a circle",
  (path) => {
    const changes = { "flow/birth.rs": `use ${path};`, "flow/merge.rs": "use super::birth;" };
    expect(check(changes)).toEqual(["circle: flow/birth → flow/merge → flow/birth"]);
  },
);
