'use strict';

/**
 * What a cell sorts by: its number, in either language's writing, or else its text.
 * @param {HTMLTableCellElement} cell
 * @returns {number | string}
 */
function sortKey(cell) {
  const text = cell.textContent || '';
  const number = Number(text.replace(',', '.').replace(/[%!\s]/g, ''));
  return text.trim() === '' || Number.isNaN(number) ? text : number;
}

/**
 * Numbers come before texts, whichever way they go.
 * @param {HTMLTableElement} table
 * @param {HTMLTableCellElement} heading
 */
function sortBy(table, heading) {
  const sense = heading.getAttribute('aria-sort') === 'descending' ? 1 : -1;
  for (const other of table.rows[0].cells) other.removeAttribute('aria-sort');
  heading.setAttribute('aria-sort', sense > 0 ? 'ascending' : 'descending');
  const rows = Array.from(table.tBodies[0].rows, (row) => ({row, key: sortKey(row.cells[heading.cellIndex])}));
  const collator = new Intl.Collator(document.documentElement.lang, {numeric: true});
  rows.sort((a, b) => {
    if (typeof a.key === 'number') return typeof b.key === 'number' ? sense * (a.key - b.key) : -1;
    return typeof b.key === 'number' ? 1 : sense * collator.compare(a.key, b.key);
  });
  table.tBodies[0].append(...rows.map((entry) => entry.row));
}

/**
 * Keeps the rows that hold every word typed. All come back for printing, so that none is missing unseen.
 * @param {HTMLTableElement} table
 */
function addFilter(table) {
  const input = document.createElement('input');
  input.type = 'search';
  input.className = 'filter';
  input.placeholder = document.body.dataset.filter || '';
  const apply = () => {
    const words = input.value.toLowerCase().split(/\s+/);
    for (const row of table.tBodies[0].rows) {
      const text = Array.from(row.cells, (cell) => cell.textContent).join(' ').toLowerCase();
      row.hidden = !words.every((word) => text.includes(word));
    }
  };
  input.addEventListener('input', apply);
  window.addEventListener('beforeprint', () => {
    if (input.value === '') return;
    input.value = '';
    apply();
  });
  table.before(input);
}

for (const table of document.querySelectorAll('table')) {
  if (!table.tHead || table.rows.length < 5 || table.rows[0].cells[0].textContent === '') continue;
  for (const heading of table.rows[0].cells) {
    heading.classList.add('sortable');
    heading.addEventListener('click', () => sortBy(table, heading));
  }
  if (table.rows.length > 16) addFilter(table);
}
