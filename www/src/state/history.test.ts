import { expect, test } from "vitest";
import { History } from "./history.js";
import { openingScene, ownData } from "./scene.js";
import { initialState } from "./state.js";
import { Store } from "./store.js";

function start() {
  const store = new Store(initialState(openingScene()));
  const history = new History(store);
  const edit = (patch, gesture) => {
    const scene = { ...store.state.scene, ...patch };
    history.record(scene, gesture);
    store.update({ scene });
  };
  return { store, history, edit, first: store.state.scene };
}

test("on the same data, undoing leaves the step alone; other data come back at theirs", () => {
  const { store, history, edit, first } = start();
  edit({ step: 5, speed: 2, view: { x: [0, 1], y: [0, 1] }, panels: [...first.panels] });
  expect(store.state.undoable).toBe(null);
  edit({ panels: first.panels.slice(1) });
  edit({ step: 9 });
  edit({ data: { target: "ring", n: 10 }, step: 0 });
  history.undo();
  expect(store.state).toMatchObject({ scene: { step: 9 }, undoable: "removing a panel" });
  history.undo();
  expect(store.state).toMatchObject({ scene: { step: 9, panels: first.panels }, undoable: null });
  history.redo();
  expect(store.state.redoable).toBe("the change of data");
  edit({ layers: [] });
  expect(store.state.redoable).toBe(null);
});

test("a gesture is one edit, and a refused edit is none", () => {
  const { store, history, edit, first } = start();
  for (const gesture of [{}, {}]) {
    for (let move = 0; move < 3; move++)
      edit({ panels: [...store.state.scene.panels, {}] }, gesture);
  }
  history.undo();
  expect(store.state.scene.panels).toHaveLength(6);
  history.undo();
  edit({ layers: [] });
  store.update({ scene: first });
  expect(store.state.undoable).toBe(null);
});

test("large files make the history short, but the last can always come back", () => {
  const { store, history, edit } = start();
  for (const name of "abc")
    edit({ data: ownData({ origin: "file", name, points: { byteLength: 3e8 } }) });
  history.undo();
  expect(store.state).toMatchObject({ scene: { data: { name: "b" } }, undoable: null });
});
