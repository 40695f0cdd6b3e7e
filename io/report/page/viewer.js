'use strict';
/* global Model, Scene */
/* exported viewer */

/** @type {(id: string) => HTMLElement} */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @type {(id: string) => HTMLSelectElement} */
const control = (id) => /** @type {HTMLSelectElement} */ (element(id));
/** @type {(a: Vector, factor: number, b: ArrayLike<number>) => Vector} */
const plus = (a, factor, b) => [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];
const numbers = new Intl.NumberFormat(document.documentElement.lang, {maximumSignificantDigits: 5, useGrouping: false});
const forceNames = ['N', 'Vy', 'Vz', 'T', 'My', 'Mz'];

/**
 * Names from the model only ever go in as text.
 * @param {HTMLElement} parent
 * @param {string} tag
 * @param {string} text
 * @param {string} style
 * @returns {HTMLElement}
 */
function append(parent, tag, text = '', style = '') {
  return parent.appendChild(Object.assign(document.createElement(tag), {textContent: text, className: style}));
}

/** The 3D view, with its controls and the tables of the member picked. */
class Viewer {
  constructor() {
    this.model = new Model(element('data').textContent || '');
    this.scene = new Scene(
        /** @type {HTMLCanvasElement} */ (element('scene')), () => this.redraw(), (x, y) => this.pickAt(x, y));
    this.scene.flat = this.model.planar;
    /** @type {number[]} */
    this.shown = [];
    this.picked = -1;
    this.size = 1;
    this.waiting = this.visible = false;
    for (const part of this.model.parts) append(element('part'), 'option', part.name);
    for (const result of this.model.results) append(element('result'), 'option', result.name);
    if (this.model.ratings.length === 0) control('show').value = 'shape';
    element('part').addEventListener('change', () => this.lookAtPart());
    element('result').addEventListener('change', () => {
      if (control('show').value === 'ratio' || this.result().kind === 'mode') control('show').value = 'shape';
      this.pick(this.picked);
    });
    element('show').addEventListener('change', () => this.redraw());
    element('scale').addEventListener('input', () => this.redraw());
    element('find').addEventListener('input', () => this.pick(this.model.names.indexOf(control('find').value.trim())));
    window.addEventListener('resize', () => this.redraw());
    new IntersectionObserver((entries) => {
      this.visible = entries[entries.length - 1].isIntersecting;
      this.redraw();
    }).observe(element('scene'));
    this.lookAtPart();
  }

  /** @returns {Result} */
  result() {
    return this.model.results[control('result').selectedIndex] || {name: '', kind: 'mode', terms: []};
  }

  /**
   * @param {number} member
   * @returns {Vector[]}
   */
  ends(member) {
    return [this.model.atEnd(member, 0), this.model.atEnd(member, 1)];
  }

  lookAtPart() {
    const part = this.model.parts[control('part').selectedIndex - 1];
    this.shown = this.model.membersOf(part);
    const [yaw, pitch] = this.model.planar ? [0, 0] :
        part                               ? [[Math.PI / 2, 0], [0, 0], [0.3, 0.9]][part.axis] :
                                             [0.52, 0.43];
    this.scene.fit(this.shown.flatMap((member) => this.ends(member)), yaw, pitch);
    const lengths = this.shown.map((member) => this.ends(member)).map(([a, b]) => Math.hypot(...plus(a, -1, b)));
    this.size = lengths.sort((a, b) => a - b)[lengths.length >> 1];
    this.redraw();
  }

  redraw() {
    if (this.waiting || !this.visible) return;
    this.waiting = true;
    requestAnimationFrame((time) => {
      this.waiting = false;
      this.draw(time);
    });
  }

  /** @param {number} time In milliseconds. */
  draw(time) {
    const {model, scene} = this;
    const show = control('show').value;
    const scale = 10 ** Number(control('scale').value);
    const shown = new Set(this.shown);
    scene.clear();
    for (let i = 0; i < model.walls.length; i += 4) {
      if (!shown.has(model.walls[i])) continue;
      const [a, b] = this.ends(model.walls[i]);
      const half = model.walls.subarray(i + 1, i + 4);
      scene.draw(
          [[plus(a, 1, half), plus(b, 1, half), plus(b, -1, half), plus(a, -1, half), plus(a, 1, half)]],
          {colour: '#aab3be', filled: true});
    }
    const used = new Set(this.shown.flatMap((member) => [model.members[3 * member], model.members[3 * member + 1]]));
    const foot = Math.min(6 / scene.zoom, this.size / 6);
    scene.draw(Array.from(model.supports.filter((node) => used.has(node)), (node) => {
      const p = Array.from(model.nodes.subarray(3 * node, 3 * node + 3));
      const [a, b] = [plus(p, foot, [1, 1, -1.5]), plus(p, foot, [-1, -1, -1.5])];
      const top = model.fixed.has(node) ? [plus(p, foot, [-1, -1, 0]), plus(p, foot, [1, 1, 0])] : [p];
      return [...top, a, b, top[0]];
    }), {colour: '#5a6675'});
    element('reading').textContent = '';
    if (show === 'ratio') {
      this.drawRatios();
    } else {
      scene.draw(this.shown.map((member) => this.ends(member)), {colour: show === 'shape' ? '#c5ccd4' : '#5a6675'});
      if (show === 'shape')
        this.drawShape(scale, time);
      else if (this.result().kind !== 'mode')
        this.drawDiagram(Number(show), scale);
    }
    if (this.picked >= 0) scene.draw([this.ends(this.picked)], {colour: '#8b2fc9', width: 5});
  }

  drawRatios() {
    const ratings = this.model.ratings;
    const style = getComputedStyle(document.documentElement);
    for (let band = 0; band < 5; ++band) {
      for (const open of [0, 1]) {
        const members =
            this.shown.filter((member) => ratings[3 * member + 1] === band && ratings[3 * member + 2] === open);
        this.scene.draw(members.map((member) => this.ends(member)), {
          colour: style.getPropertyValue(`--band${band}`).trim(),
          width: this.shown.length > 5000 ? 1 : 2.2,
          dashed: open === 1 && band > 0
        });
      }
    }
  }

  /**
   * @param {number} scale
   * @param {number} time
   */
  drawShape(scale, time) {
    const model = this.model;
    const result = this.result();
    const shape = model.shape(result);
    const exact = result.kind === 'static' || result.kind === 'mode';
    const moves = this.shown.map((member) => {
      const detail = model.details.get(member);
      if (!detail || !exact)
        return {places: this.ends(member), by: [0, 1].map((end) => model.atEnd(member, end, shape))};
      const [x, y, z] = [6, 7, 8].map((quantity) => model.along(detail, result, quantity));
      return {places: model.places(member, detail), by: x.map((value, i) => [value, y[i], z[i]])};
    });
    const largest =
        moves.reduce((most, move) => move.by.reduce((own, by) => Math.max(own, Math.hypot(...by)), most), 1e-30);
    const swing = result.kind === 'mode' ? Math.sin(time / 300) : 1;
    const factor = swing * scale * 36 / this.scene.zoom / largest;
    this.scene.draw(
        moves.map((move) => move.places.map((place, i) => plus(place, factor, move.by[i]))),
        {colour: '#17456e', width: moves.length > 5000 ? 1 : 1.6});
    if (result.kind === 'mode')
      this.redraw();
    else
      this.report(largest, model.units[0]);
  }

  /**
   * @param {number} quantity
   * @param {number} scale
   */
  drawDiagram(quantity, scale) {
    const model = this.model;
    const curves = this.shown.flatMap((member) => {
      const detail = model.details.get(member);
      return detail ? [{
        places: model.places(member, detail),
        frame: detail.frame,
        values: model.along(detail, this.result(), quantity)
      }] :
                      [];
    });
    const largest = curves.reduce((most, curve) => Math.max(most, ...curve.values.map(Math.abs)), 1e-30);
    // A moment is drawn on the side that it stretches.
    const factor = scale * 0.35 * this.size / largest * (quantity > 3 ? -1 : 1);
    let peak = null;
    for (const {places, frame, values} of curves) {
      const side = quantity === 1 || quantity === 5 ? frame.subarray(6, 9) : frame.subarray(9, 12);
      const tips = places.map((place, i) => plus(place, largest > 1e-9 ? factor * values[i] : 0, side));
      this.scene.draw(
          [[places[0], ...tips, places[places.length - 1]]],
          {colour: quantity > 2 ? '#c23b32' :
               quantity > 0     ? '#24805a' :
                                  '#2d63a0',
           filled: true});
      const at = values.findIndex((value) => Math.abs(value) === largest);
      if (at >= 0) peak = {point: tips[at], value: values[at]};
    }
    if (peak && largest > 1e-9) this.scene.write(peak.point, numbers.format(peak.value));
    this.report(largest, model.units[quantity < 3 ? 1 : 2]);
  }

  /**
   * @param {number} largest
   * @param {string} unit
   */
  report(largest, unit) {
    const {dataset} = element('reading');
    const remark = this.result().kind === 'static' ? '' : dataset.magnitudes;
    element('reading').textContent =
        `${dataset.largest} ${numbers.format(largest > 1e-9 ? largest : 0)} ${unit}. ${remark}`;
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  pickAt(x, y) {
    let [nearest, least] = [-1, 10];
    for (const member of this.shown) {
      const distance = this.scene.distance(this.ends(member), x, y);
      if (distance < least) [nearest, least] = [member, distance];
    }
    this.pick(nearest);
  }

  /** @param {number} member -1 for none. */
  pick(member) {
    const model = this.model;
    const panel = element('picked');
    this.picked = member;
    this.redraw();
    panel.textContent = '';
    if (member < 0) return;
    const ratio = model.ratings[3 * member];
    append(panel, 'h3', [
      model.names[member], model.sections[model.members[3 * member + 2]],
      ...(ratio >= 0 ? [`${panel.dataset.ratio} ${numbers.format(Math.ceil(100 * ratio - 1e-4) / 100)}`] : [])
    ].join(' — '));
    const detail = model.details.get(member);
    if (!detail) {
      if (model.ratings.length > 0) append(panel, 'p', panel.dataset.brief, 'note');
      return;
    }
    if (this.result().kind !== 'mode') this.listForces(append(panel, 'table'), detail);
    const assumed = append(panel, 'table');
    for (const cells of detail.assumed) {
      const row = append(assumed, 'tr');
      for (const cell of cells) append(row, 'td', cell);
    }
    const checks = append(panel, 'table');
    for (const [status, ...cells] of detail.checks) {
      const row = append(checks, 'tr', '', status === 'pass' ? '' : status);
      cells.forEach((cell, i) => append(row, 'td', cell, i === 1 ? 'r' : ''));
    }
  }

  /**
   * @param {HTMLElement} table
   * @param {Detail} detail
   */
  listForces(table, detail) {
    const model = this.model;
    const rows = forceNames.map((name, quantity) => model.along(detail, this.result(), quantity));
    const largest = Math.max(...rows.flat().map(Math.abs));
    const head = append(append(table, 'thead'), 'tr');
    append(head, 'th', `x (${model.units[0]})`);
    rows[0].forEach((unused, i) => append(head, 'th', numbers.format(detail.length * i / (model.stations - 1)), 'r'));
    rows.forEach((values, quantity) => {
      if (model.planar && values.every((value) => value === 0)) return;
      const row = append(table, 'tr');
      row.dataset.force = forceNames[quantity];
      append(row, 'td', `${forceNames[quantity]} (${model.units[quantity < 3 ? 1 : 2]})`, 'n');
      // What is under a millionth of the largest force is the rounding of the stored numbers.
      for (const value of values) append(row, 'td', numbers.format(Math.abs(value) > 1e-6 * largest ? value : 0), 'r');
    });
  }
}

const viewer = new Viewer();
