const NUMBER = new Intl.NumberFormat("en");
const ROUGH = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const MOMENT = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
const CLOCK = new Intl.DateTimeFormat(undefined, { timeStyle: "medium", hourCycle: "h23" });

/** @param {number} value */
export const number = (value) => NUMBER.format(value);

/** @param {number} count @param {string} one @param {string} many */
export const counted = (count, one, many = `${one}s`) => `${number(count)} ${count === 1 ? one : many}`;

/** @param {number} bytes */
export function size(bytes) {
  const power = Math.min(3, Math.floor(Math.log2(bytes || 1) / 10));
  return `${ROUGH.format(bytes / 1024 ** power)}\u00a0${["bytes", "KiB", "MiB", "GiB"][power]}`;
}

/** Only all is 100%. @param {number} share */
export const percent = (share) => `${share < 1 ? Math.min(99, Math.round(share * 100)) : 100}%`;

/** @param {string} instant */
export const moment = (instant) => MOMENT.format(new Date(instant));

/** @param {string} instant */
export const clock = (instant) => CLOCK.format(new Date(instant));

/** @param {number} perSecond */
export function rate(perSecond) {
  return perSecond < 1 ? `${ROUGH.format(perSecond * 60)}/min` : `${ROUGH.format(perSecond)}/s`;
}

/** @param {number} seconds */
export function duration(seconds) {
  const whole = Math.round(seconds);
  const minutes = Math.floor(whole / 60);
  if (minutes >= 60) {
    return `${Math.floor(minutes / 60)}\u00a0h ${minutes % 60}\u00a0min`;
  }
  return `${minutes > 0 ? `${minutes}\u00a0min ` : ""}${whole > 0 ? whole % 60 : "<1"}\u00a0s`;
}

/** @param {Counts} counts */
export const sum = (counts) => Object.values(counts).reduce((total, count) => total + count, 0);

/** @param {Counts} counts */
export const commonestFirst = (counts) => Object.entries(counts).sort((a, b) => b[1] - a[1]);
