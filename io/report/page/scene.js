'use strict';
/* exported Scene */

/** A canvas that shows lines in space, and that the pointer turns, moves and zooms. */
class Scene {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {() => void} moved
   * @param {(x: number, y: number) => void} clicked
   */
  constructor(canvas, moved, clicked) {
    this.canvas = canvas;
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
    this.yaw = this.pitch = 0;
    this.zoom = 1;
    this.flat = false;
    this.centre = [0, 0, 0];
    this.pan = [0, 0];
    this.rows = [[1, 0, 0, 0], [0, 0, -1, 0]];
    let travelled = 0;
    canvas.addEventListener('pointerdown', (event) => {
      travelled = 0;
      canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener('pointermove', (event) => {
      if (!canvas.hasPointerCapture(event.pointerId)) return;
      travelled += Math.hypot(event.movementX, event.movementY);
      if (event.shiftKey || event.buttons !== 1 || this.flat) {
        this.pan = [this.pan[0] + event.movementX, this.pan[1] + event.movementY];
      } else {
        this.yaw -= event.movementX / 150;
        this.pitch = Math.min(Math.max(this.pitch + event.movementY / 150, -Math.PI / 2), Math.PI / 2);
      }
      moved();
    });
    canvas.addEventListener('click', (event) => travelled < 4 && clicked(event.offsetX, event.offsetY));
    canvas.addEventListener('contextmenu', (event) => event.preventDefault());
    canvas.addEventListener('wheel', (event) => {
      event.preventDefault();
      const factor = Math.exp(-event.deltaY / 600);
      const pointer = [event.offsetX - canvas.clientWidth / 2, event.offsetY - canvas.clientHeight / 2];
      this.zoom *= factor;
      this.pan = this.pan.map((value, k) => pointer[k] + factor * (value - pointer[k]));
      moved();
    }, {passive: false});
  }

  /**
   * Looks at these points from this side, so that they fill the canvas.
   * @param {Vector[]} points
   * @param {number} yaw
   * @param {number} pitch
   */
  fit(points, yaw, pitch) {
    /** @type {(list: Vector[], k: number) => number[]} */
    const range = (list, k) =>
        list.reduce(([low, high], p) => [Math.min(low, p[k]), Math.max(high, p[k])], [Infinity, -Infinity]);
    this.centre = [0, 1, 2].map((k) => range(points, k).reduce((low, high) => (low + high) / 2));
    Object.assign(this, {yaw, pitch, zoom: 1, pan: [0, 0]});
    this.clear();
    const shown = points.map((point) => this.project(point));
    const [width, height] = [0, 1].map((k) => range(shown, k).reduce((low, high) => high - low + 1e-9));
    this.zoom = Math.min(0.8 * this.canvas.clientWidth / width, 0.75 * this.canvas.clientHeight / height);
  }

  clear() {
    const {canvas, zoom} = this;
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    this.context.scale(devicePixelRatio, devicePixelRatio);
    const [c, s, lean] = [Math.cos(this.yaw), Math.sin(this.yaw), Math.sin(this.pitch)];
    this.rows = [[c, s, 0], [s * lean, -c * lean, -Math.cos(this.pitch)]].map(
        (row, k) =>
            [...row.map((value) => zoom * value),
             (k === 0 ? canvas.clientWidth : canvas.clientHeight) / 2 + this.pan[k] -
                 zoom * row.reduce((sum, value, i) => sum + value * this.centre[i], 0),
    ]);
  }

  /**
   * @param {Vector} p
   * @returns {Vector} In pixels.
   */
  project(p) {
    const [a, b] = this.rows;
    return [a[0] * p[0] + a[1] * p[1] + a[2] * p[2] + a[3], b[0] * p[0] + b[1] * p[1] + b[2] * p[2] + b[3]];
  }

  /**
   * @param {Vector[][]} lines
   * @param {{colour: string, width?: number, dashed?: boolean, filled?: boolean}} style
   */
  draw(lines, {colour, width = 1, dashed = false, filled = false}) {
    const context = this.context;
    Object.assign(context, {strokeStyle: colour, fillStyle: colour + '38', lineWidth: width});
    context.setLineDash(dashed ? [5, 3] : []);
    // Short paths are far quicker to stroke than one long one.
    const batch = filled ? 1 : 64;
    for (let first = 0; first < lines.length; first += batch) {
      context.beginPath();
      for (const line of lines.slice(first, first + batch)) {
        line.forEach((point, i) => {
          const [x, y] = this.project(point);
          if (i === 0)
            context.moveTo(x, y);
          else
            context.lineTo(x, y);
        });
      }
      if (filled) context.fill();
      context.stroke();
    }
  }

  /**
   * @param {Vector} point
   * @param {string} text
   */
  write(point, text) {
    const [x, y] = this.project(point);
    Object.assign(this.context, {font: '12px sans-serif', fillStyle: '#1b2430', strokeStyle: '#fff', lineWidth: 3});
    this.context.setLineDash([]);
    this.context.strokeText(text, x + 4, y - 4);
    this.context.fillText(text, x + 4, y - 4);
  }

  /**
   * @param {Vector[]} ends
   * @param {number} x
   * @param {number} y
   * @returns {number} From a pixel to the line between two points.
   */
  distance(ends, x, y) {
    const [a, b] = ends.map((end) => this.project(end));
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    const t = Math.min(Math.max(((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy + 1e-9), 0), 1);
    return Math.hypot(a[0] + t * dx - x, a[1] + t * dy - y);
  }
}
