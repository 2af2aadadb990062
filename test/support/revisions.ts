/** The origin in a row of a triangle that starts in 2001. */
export function draft(row, paid, payments, more = {}) {
  return {origin: `${2001 + row}`, rows: [row], paid, payments, modelError: 10, scale: 1, unmodelled: 0, ...more};
}

export function revision(origins, times = [0.5, 1.5]) {
  return {times, periodOf: [...times.keys()], origins, notes: [], warnings: []};
}
