// The user's sketches in browser storage. Each has a key of its own, so opening a sample or a link
// never writes over one, and neither does another tab.
import { deserialise, serialise, type Sketch, Unreadable } from "./sketch.ts";

const SKETCH_PREFIX = "skc.sketch.";
/** The key of the sketch that is open, or the sketch itself while it is an unedited sample or link. */
const OPEN_KEY = "skc.open";

export interface Shelved {
  key: string;
  sketch: Sketch;
  /** When it was first edited. */
  created: Date;
}

export class Shelf {
  /** The open sketch's key and what this tab last saw under it. */
  private open?: { key: string; json: string };
  /** What the browser refused to store stays within reach until the page closes. */
  private readonly refused = new Map<string, string>();

  /** `storages` gives this tab's storage and the lasting one, and throws where storage is blocked. */
  constructor(
    private readonly storages: { tab(): Storage; lasting(): Storage },
    private readonly onRefusal: () => void,
  ) {}

  get openKey(): string | undefined {
    return this.open?.key;
  }

  /** The sketch that was open when the page was last left. */
  resume(): Sketch | undefined {
    const last = attempt(() => this.storages.tab().getItem(OPEN_KEY)) ?? this.read(OPEN_KEY);
    return last?.startsWith(SKETCH_PREFIX) ? this.take(last) : parse(last);
  }

  /** Newest first. */
  list(): Shelved[] {
    const stored = attempt(() => keysOf(this.storages.lasting())) ?? [];
    return [...new Set([...stored, ...this.refused.keys()])]
      .filter((key) => key.startsWith(SKETCH_PREFIX))
      .sort()
      .reverse()
      .flatMap((key) => {
        const sketch = parse(this.read(key));
        const created = new Date(Number.parseInt(key.slice(SKETCH_PREFIX.length)));
        return sketch ? [{ key, sketch, created }] : [];
      });
  }

  /** Makes a shelved sketch the open one. */
  take(key: string): Sketch | undefined {
    const json = this.read(key);
    const sketch = parse(json);
    if (!json || !sketch) return undefined;
    this.open = { key, json };
    this.rememberOpen(key);
    return sketch;
  }

  /** Makes a sample or a link the open sketch. It is shelved only once it is saved. */
  borrow(sketch: Sketch): void {
    this.open = undefined;
    this.rememberOpen(serialise(sketch));
  }

  /** Saves the open sketch; as a copy, if another tab has changed it meanwhile. */
  save(sketch: Sketch): void {
    const { open } = this;
    const key = open && this.read(open.key) === open.json ? open.key : newKey();
    this.open = { key, json: serialise(sketch) };
    this.write(key, this.open.json);
    // A reload must not look for a sketch that never reached the storage.
    if (!this.refused.has(key)) this.rememberOpen(key);
  }

  /** Shelves a sketch without opening it. */
  add(sketch: Sketch): void {
    this.write(newKey(), serialise(sketch));
  }

  /** Returns the way to undo it. */
  remove(key: string): () => void {
    const json = this.read(key);
    this.refused.delete(key);
    attempt(() => this.storages.lasting().removeItem(key));
    return () => {
      if (json) this.write(key, json);
    };
  }

  private rememberOpen(value: string): void {
    attempt(() => this.storages.tab().setItem(OPEN_KEY, value));
    attempt(() => this.storages.lasting().setItem(OPEN_KEY, value));
  }

  private read(key: string): string | undefined {
    return this.refused.get(key) ?? attempt(() => this.storages.lasting().getItem(key));
  }

  private write(key: string, json: string): void {
    try {
      this.storages.lasting().setItem(key, json);
      this.refused.delete(key);
    } catch {
      if (this.refused.size === 0) this.onRefusal();
      this.refused.set(key, json);
    }
  }
}

/** Uses a storage that may be blocked or full, where that loses none of the user's text. */
export function attempt<T>(access: () => T | null): T | undefined {
  try {
    return access() ?? undefined;
  } catch {
    return undefined;
  }
}

function newKey(): string {
  return `${SKETCH_PREFIX}${Date.now()}-${Math.random().toString(36).slice(2, 8)}`;
}

function keysOf(storage: Storage): string[] {
  return Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? "");
}

/** What cannot be read is left in place, for the release that wrote it. */
function parse(json: string | undefined): Sketch | undefined {
  try {
    return json === undefined ? undefined : deserialise(json);
  } catch (failure) {
    if (failure instanceof Unreadable) return undefined;
    throw failure;
  }
}
