import { describe, expect, test, vi } from "vitest";
import { Shelf } from "../../playground/src/documents/shelf.ts";
import { newSketch } from "../../playground/src/documents/sketch.ts";
import { VERSION_1_SKETCH, VERSION_1_STORAGE } from "./version-1.ts";

function storageOf(entries: Record<string, string> = {}): Storage {
  const items = new Map(Object.entries(entries));
  return {
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index] ?? null,
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void items.set(key, value),
    removeItem: (key) => void items.delete(key),
    clear: () => items.clear(),
  };
}

function tabOn(lasting: Storage, tab = storageOf(), onRefusal = () => {}) {
  return new Shelf({ tab: () => tab, lasting: () => lasting }, onRefusal);
}

const sketch = (text: string) => newSketch("mine.sk", text);
const textsOn = (shelf: Shelf) =>
  shelf
    .list()
    .map((entry) => entry.sketch.text)
    .sort();

describe("saved sketches", () => {
  test("what version 1 stored opens", () => {
    expect(tabOn(storageOf(VERSION_1_STORAGE)).resume()).toEqual(VERSION_1_SKETCH);
  });

  test("edits go to one entry, which outlives opening and editing something else", () => {
    const storage = storageOf();
    const shelf = tabOn(storage);
    shelf.save(sketch("first draft"));
    shelf.save(sketch("second draft"));
    shelf.borrow(sketch("sample"));
    expect(tabOn(storage).resume()?.text).toBe("sample");
    expect(textsOn(shelf)).toEqual(["second draft"]);
    shelf.save(sketch("edited sample"));
    expect(textsOn(shelf)).toEqual(["edited sample", "second draft"]);
  });

  test("two tabs on one sketch keep both versions, and each reloads its own", () => {
    const [storage, leftTab] = [storageOf(), storageOf()];
    const [left, right] = [tabOn(storage, leftTab), tabOn(storage)];
    left.save(sketch("common"));
    right.resume();
    left.save(sketch("left"));
    right.save(sketch("right"));
    expect(textsOn(left)).toEqual(["left", "right"]);
    expect(tabOn(storage, leftTab).resume()?.text).toBe("left");
  });

  test("an entry of a later version is left alone", () => {
    const later = '{"version":2,"files":[]}';
    const storage = storageOf({ "skc.open": "skc.sketch.1-a", "skc.sketch.1-a": later });
    const shelf = tabOn(storage);
    expect(shelf.resume()).toBeUndefined();
    shelf.save(sketch("new"));
    expect(storage.getItem("skc.sketch.1-a")).toBe(later);
  });

  test("deleting can be undone", () => {
    const shelf = tabOn(storageOf(VERSION_1_STORAGE));
    const undo = shelf.remove(shelf.list()[0].key);
    expect(shelf.list()).toEqual([]);
    undo();
    expect(textsOn(shelf)).toEqual([VERSION_1_SKETCH.text]);
  });

  test("a full storage is reported once, and the sketch stays within reach", () => {
    const full = storageOf();
    full.setItem = () => {
      throw new Error("quota");
    };
    const onRefusal = vi.fn();
    const shelf = tabOn(full, storageOf(), onRefusal);
    shelf.save(sketch("one"));
    shelf.save(sketch("two"));
    shelf.borrow(sketch("sample"));
    expect(onRefusal).toHaveBeenCalledOnce();
    expect(textsOn(shelf)).toEqual(["two"]);
  });
});
