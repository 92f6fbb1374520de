// Keeps a page's data fresh, and knows when it is not.

const EVERY_MILLIS = 2000;
const STALE_MILLIS = 8000;

/**
 * @typedef {object} Staleness
 * @property {number} seconds since the last good answer
 * @property {unknown} error what went wrong last, if anything has
 */

/**
 * Loads every two seconds. An answer that a later one has overtaken is dropped.
 * @template T
 * @param {() => Promise<T>} load
 * @param {(data: T | undefined, stale: Staleness | undefined) => void} show gets the last good data, at least once a second
 * @returns {() => Promise<void>} loads at once
 */
export function poll(load, show) {
  /** @type {T | undefined} */
  let data;
  /** @type {unknown} */
  let error;
  let freshAt = Date.now();
  let asked = 0;
  let answered = 0;
  const tell = () => {
    const age = Date.now() - freshAt;
    const isStale = age > STALE_MILLIS || (data === undefined && error !== undefined);
    show(data, isStale ? {seconds: Math.round(age / 1000), error} : undefined);
  };
  const look = async () => {
    const turn = ++asked;
    try {
      const loaded = await load();
      if (turn > answered) [data, error, answered, freshAt] = [loaded, undefined, turn, Date.now()];
    } catch (failure) {
      error = failure;
    }
    tell();
  };
  const loop = () => look().finally(() => setTimeout(loop, EVERY_MILLIS));
  loop();
  setInterval(tell, 1000);
  document.addEventListener('visibilitychange', look);
  return look;
}
