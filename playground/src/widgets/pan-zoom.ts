import { h } from "./dom.ts";
import { iconButton } from "./icons.ts";

const ZOOM_STEP = 1.3;
const PAN_STEP = 60;
const LARGEST_SCALE = 4;
const SMALLEST_SCALE = 0.01;

/** Shows a loaded image, to be moved by dragging or the arrow keys and zoomed by wheel, pinch or keys. */
export class PanZoom {
  readonly element: HTMLElement;
  readonly controls = [
    iconButton("minus", "Zoom out", () => this.zoom(1 / ZOOM_STEP)),
    iconButton("plus", "Zoom in", () => this.zoom(ZOOM_STEP)),
    iconButton("fit", "Fit", () => this.fit()),
  ];
  private x = 0;
  private y = 0;
  private scale = 1;
  private readonly pointers = new Map<number, PointerEvent>();

  constructor(private readonly image: HTMLImageElement) {
    const label = "Arrow keys pan, plus and minus zoom, 0 fits";
    this.element = h(
      "div",
      { class: "pan-zoom", tabindex: 0, role: "group", "aria-label": label },
      image,
    );
    image.draggable = false;
    this.element.onwheel = (event) => {
      event.preventDefault();
      const pixels =
        event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * 30;
      this.zoom(Math.exp(-pixels / 400), event);
    };
    this.element.onpointerdown = (event) => {
      this.element.setPointerCapture(event.pointerId);
      this.pointers.set(event.pointerId, event);
    };
    this.element.onpointermove = (event) => this.drag(event);
    this.element.onlostpointercapture = (event) => this.pointers.delete(event.pointerId);
    this.element.onkeydown = (event) => this.press(event);
  }

  fit(): void {
    const { clientWidth, clientHeight } = this.element;
    const { naturalWidth, naturalHeight } = this.image;
    this.scale = 0.95 * Math.min(1.25, clientWidth / naturalWidth, clientHeight / naturalHeight);
    this.x = (clientWidth - naturalWidth * this.scale) / 2;
    this.y = (clientHeight - naturalHeight * this.scale) / 2;
    this.pan(0, 0);
  }

  private pan(dx: number, dy: number): void {
    this.x += dx;
    this.y += dy;
    this.image.style.transform = `translate(${this.x}px, ${this.y}px) scale(${this.scale})`;
  }

  /** Keeps the point under `pointer`, or the centre, in place. */
  private zoom(factor: number, pointer?: MouseEvent): void {
    const box = this.element.getBoundingClientRect();
    const x = pointer ? pointer.clientX - box.left : box.width / 2;
    const y = pointer ? pointer.clientY - box.top : box.height / 2;
    const scale = Math.max(SMALLEST_SCALE, Math.min(LARGEST_SCALE, this.scale * factor));
    const shrink = 1 - scale / this.scale;
    this.scale = scale;
    this.pan((x - this.x) * shrink, (y - this.y) * shrink);
  }

  private drag(event: PointerEvent): void {
    const before = this.pointers.get(event.pointerId);
    if (!before) return;
    this.pointers.set(event.pointerId, event);
    const other = [...this.pointers.values()].find((pointer) => pointer !== event);
    if (other) this.zoom(distance(event, other) / distance(before, other), other);
    else this.pan(event.clientX - before.clientX, event.clientY - before.clientY);
  }

  private press(event: KeyboardEvent): void {
    const action = {
      ArrowLeft: () => this.pan(PAN_STEP, 0),
      ArrowRight: () => this.pan(-PAN_STEP, 0),
      ArrowUp: () => this.pan(0, PAN_STEP),
      ArrowDown: () => this.pan(0, -PAN_STEP),
      "+": () => this.zoom(ZOOM_STEP),
      "=": () => this.zoom(ZOOM_STEP),
      "-": () => this.zoom(1 / ZOOM_STEP),
      "0": () => this.fit(),
    }[event.key];
    if (!action || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    action();
  }
}

function distance(a: MouseEvent, b: MouseEvent): number {
  return Math.max(1, Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY));
}
