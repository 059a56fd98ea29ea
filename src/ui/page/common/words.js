// The page's words, from the words.json of each view. Keys start with the view's name.
//
//   t("list.rows", { count: 1200 })    "{count} rows" gives "1,200 rows"
//
// With a count of one, the key "list.rows.one" is taken if there is one. Write keys out in full, so
// that the tests find them. After a switch of language the whole view is rendered again.

/** @typedef {"en" | "nl" | "fr"} Language */

/** @type {Language[]} */
export const LANGUAGES = ["nl", "fr", "en"];
const FOLDERS = ["", "list/", "run/", "template/", "verify/"];
const LOCALES = { en: "en-GB", nl: "nl-BE", fr: "fr-BE" };

/** @type {Language} */
let current = "en";

/** @type {Record<string, Record<Language, string> | undefined>} */
const words = Object.assign(
  {},
  ...(await Promise.all(FOLDERS.map(async (folder) => (await fetch(`${folder}words.json`)).json()))),
);

export function language() {
  return current;
}

/** @param {Language} chosen */
export function setLanguage(chosen) {
  current = chosen;
  document.documentElement.lang = chosen;
}

/**
 * @param {string} key
 * @param {Record<string, string | number>} [values]
 */
export function t(key, values = {}) {
  const isOne = new Intl.PluralRules(current).select(Number(values.count)) === "one";
  const entry = (isOne ? words[`${key}.one`] : undefined) ?? words[key];
  if (!entry) {
    console.error(`no words for ${key}`);
    return key;
  }

  return entry[current].replace(/\{(\w+)\}/g, (blank, name) => {
    const value = values[name] ?? blank;
    return typeof value === "number" ? formatNumber(value) : value;
  });
}

/**
 * The current one of what the server said in each language.
 * @template T
 * @param {Record<Language, T>} said
 */
export function pick(said) {
  return said[current];
}

/**
 * @param {number} number
 * @param {Intl.NumberFormatOptions} [options]
 */
export function formatNumber(number, options) {
  return number.toLocaleString(LOCALES[current], options);
}

/** @param {number} bytes */
export function formatSize(bytes) {
  const [unit, size] = bytes < 1e6 ? ["kilobyte", Math.ceil(bytes / 1e3)] : ["megabyte", bytes / 1e6];
  return formatNumber(size, { style: "unit", unit, maximumFractionDigits: 1 });
}

/** @param {string} day As YYYY-MM-DD. */
export function formatDate(day) {
  return new Date(`${day}T12:00`).toLocaleDateString(LOCALES[current], { dateStyle: "long" });
}
