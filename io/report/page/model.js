'use strict';
/* exported Model */

/**
 * @typedef {number[]} Vector
 * @typedef {{name: string, axis: number, position: number}} Part
 * @typedef {{name: string, kind: string, terms: number[][]}} Result A sum of states, each with its factor.
 * @typedef {{member: number, length: number, sense: number, frame: string, values: string,
 *   assumed: string[][], checks: string[][]}} Stored
 * @typedef {{length: number, sense: number, frame: Float32Array, values: Float32Array,
 *   assumed: string[][], checks: string[][]}} Detail
 */

/**
 * @param {string} text Base 64.
 * @returns {Float32Array}
 */
function floats(text) {
  const raw = atob(text);
  const bytes = new Uint8Array(raw.length);
  for (let i = 0; i < raw.length; ++i) bytes[i] = raw.charCodeAt(i);
  return new Float32Array(bytes.buffer);
}

/**
 * @param {Float32Array} packed Runs of a count and so many numbers: every value, or else forward differences.
 * @param {number} stations
 * @returns {Float32Array} So many values for each run.
 */
function unpacked(packed, stations) {
  /** @type {number[]} */
  const values = [];
  for (let at = 0; at < packed.length; at += 1 + packed[at]) {
    const run = Array.from(packed.subarray(at + 1, at + 1 + packed[at]));
    for (let i = 0; i < stations; ++i) {
      values.push(run.length === stations ? run[i] : run[0] || 0);
      for (let k = 1; k < run.length && run.length < stations; ++k) run[k - 1] += run[k];
    }
  }
  return Float32Array.from(values);
}

/** The structure and its results, as view_data.cpp writes them. Lengths and forces are in the model's units. */
class Model {
  /** @param {string} json */
  constructor(json) {
    const data = JSON.parse(json);
    this.stations = 11;
    /** @type {boolean} */ this.planar = data.planar;
    /** @type {string[]} */ this.names = data.names;
    /** @type {string[]} */ this.sections = data.sections;
    /** @type {string[]} Of length, force and moment. */ this.units = data.units;
    /** @type {Part[]} */ this.parts = data.parts;
    /** @type {Result[]} */ this.results = data.results;
    /** @type {Float32Array[]} */ this.shapes = data.shapes.map(floats);
    this.nodes = floats(data.nodes);
    /** Two nodes and a section each. */
    this.members = floats(data.members);
    /** A member and half its length in plan, as a vector, each. */
    this.walls = floats(data.walls);
    this.supports = floats(data.supports);
    /** Those that are held in every freedom. */
    this.fixed = new Set(floats(data.fixed));
    /** A ratio, a band, and whether something is not checked, each. */
    this.ratings = floats(data.ratings || '');
    /** @type {Map<number, Detail>} */
    this.details = new Map();
    for (const stored of /** @type {Stored[]} */ (data.details || []))
      this.details.set(
          stored.member,
          {...stored, frame: floats(stored.frame), values: unpacked(floats(stored.values), this.stations)});
  }

  /**
   * @param {number} member
   * @param {number} end
   * @param {Float32Array} values Three for each node.
   * @returns {Vector}
   */
  atEnd(member, end, values = this.nodes) {
    const i = 3 * this.members[3 * member + end];
    return [values[i], values[i + 1], values[i + 2]];
  }

  /**
   * A floor comes with what stands under it.
   * @param {Part | undefined} part
   * @returns {number[]}
   */
  membersOf(part) {
    const all = this.names.map((name, member) => member);
    if (!part) return all;
    const near = 1e-5 * this.nodes.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    return all.filter((member) => {
      const [a, b] = [0, 1].map((end) => this.atEnd(member, end)[part.axis] - part.position);
      return Math.abs(part.axis === 2 ? Math.max(a, b) : Math.abs(a) + Math.abs(b)) <= 2 * near;
    });
  }

  /**
   * @param {Result} result
   * @returns {Float32Array} Three translations for each node.
   */
  shape(result) {
    const sum = new Float32Array(this.nodes.length);
    for (const [state, factor] of result.terms) this.shapes[state].forEach((value, i) => (sum[i] += factor * value));
    return sum;
  }

  /**
   * @param {Detail} detail
   * @param {Result} result
   * @param {number} quantity N, Vy, Vz, T, My, Mz; then the translations along x, y and z.
   * @returns {number[]} At each station.
   */
  along(detail, result, quantity) {
    return Array.from({length: this.stations}, (unused, i) => {
      let sum = 0;
      for (const [state, factor] of result.terms)
        sum += factor * detail.values[(9 * state + quantity) * this.stations + i];
      // A spectrum cannot give a one-way member the wrong sign.
      return quantity === 0 && result.kind === 'mixed' && detail.sense * sum < 0 ? 0 : sum;
    });
  }

  /**
   * @param {number} member
   * @param {Detail} detail
   * @returns {Vector[]} Where its stations are.
   */
  places(member, detail) {
    const node = this.atEnd(member, 0);
    return Array.from(
        {length: this.stations},
        (unused, i) => node.map(
            (value, k) => value + detail.frame[k] + detail.frame[3 + k] * detail.length * i / (this.stations - 1)));
  }
}
