// Talks to the server. Paths count from api/, such as "list/columns".
//
//   await get("run/find", { name })       await post("list/correct", { cell, text })
//   await postForBlob("template/proof", body)    for `Call::bytes`; URL.createObjectURL shows it
//   await runTask("run/print", body)      for `Call::task`; `activity` in progress.js adds the bar
//   await upload(file)                    gives { id, name, size }; `fileUrl` leads back to it
//
// Each throws a `Problem`, which `problemBox` in findings.js shows.

import { language, pick, t } from "./words.js";

/** @typedef {{ id: string, name: string, size: number }} StoredFile */
/** @typedef {{ signal?: AbortSignal, onProgress?: (done: number, total: number) => void }} Watch */
/** @typedef {Record<string, string | number | boolean>} Query */
/**
 * @typedef {object} Told
 * @property {string} [key]
 * @property {Record<string, string | number>} [values]
 * @property {Record<import("./words.js").Language, string>} [message]
 * @property {import("./findings.js").Finding[]} [findings]
 */

export class Problem extends Error {
  /** @param {Told} told Plain data, which a store can keep. */
  constructor(told) {
    super(told.message ? pick(told.message) : t(told.key ?? "problem.findings", told.values));
    this.told = told;
    this.findings = told.findings ?? [];
    this.isCancelled = told.key === "problem.cancelled";
  }
}

const cancelled = () => new Problem({ key: "problem.cancelled" });
const unreachable = () => new Problem({ key: "problem.unreachable" });

/**
 * The address of a GET, such as for a picture.
 * @param {string} path
 * @param {Query} [query]
 */
export function url(path, query = {}) {
  const pairs = Object.entries(query).map(([name, value]) => [name, String(value)]);
  return pairs.length > 0 ? `api/${path}?${new URLSearchParams(pairs)}` : `api/${path}`;
}

/**
 * Downloads the file, or shows it in an `img` if it is a PNG or JPEG.
 * @param {StoredFile} file
 */
export function fileUrl(file) {
  return url(`files/${file.id}`);
}

/**
 * @param {string} path
 * @param {Query} [query]
 * @param {Watch} [watch]
 */
export async function get(path, query, { signal } = {}) {
  return (await send(url(path, query), { signal })).json();
}

/**
 * @param {string} path
 * @param {unknown} [body]
 * @param {Watch} [watch]
 */
export async function post(path, body, watch) {
  return (await sendJson(path, body, watch)).json();
}

/**
 * @param {string} path
 * @param {unknown} [body]
 * @param {Watch} [watch]
 */
export async function postForBlob(path, body, watch) {
  return (await sendJson(path, body, watch)).blob();
}

/**
 * Starts a task and waits for its result. The signal cancels it.
 * @param {string} path
 * @param {unknown} [body]
 * @param {Watch} [watch]
 */
export async function runTask(path, body, watch) {
  const { task } = await post(path, body);
  return followTask(task, watch);
}

/**
 * @param {number} id
 * @param {Watch} [watch]
 */
export async function followTask(id, { signal, onProgress } = {}) {
  for (;;) {
    // Either waits a moment for the end. A task that is cancelled too late still has its result.
    const task = await (signal?.aborted ? post(`tasks/${id}/cancel`) : get(`tasks/${id}`));
    switch (task.status) {
      case "done":
        return task.result;
      case "failed":
        throw new Problem(task.problem);
      case "cancelled":
        throw cancelled();
      default:
        onProgress?.(task.done, task.total);
    }
  }
}

/**
 * @param {File} file
 * @param {Watch} [watch]
 * @returns {Promise<StoredFile>}
 */
export function upload(file, { signal, onProgress } = {}) {
  // Unlike fetch, this tells how far it has come.
  const request = new XMLHttpRequest();
  request.open("POST", url("files", { name: file.name }));
  request.responseType = "json";
  request.upload.onprogress = (event) => onProgress?.(event.loaded, event.total);
  signal?.addEventListener("abort", () => request.abort());

  return new Promise((resolve, reject) => {
    request.onabort = () => reject(cancelled());
    request.onerror = () => reject(new Problem({ key: "problem.upload", values: { name: file.name } }));
    request.onload = () => {
      if (request.status === 200) {
        resolve(request.response);
      } else {
        reject(request.response ? new Problem(request.response) : unreachable());
      }
    };
    request.send(file);
  });
}

/**
 * Removes a file that is needed no more.
 * @param {StoredFile} file
 */
export async function discard(file) {
  await send(fileUrl(file), { method: "DELETE" });
}

/**
 * @param {string} path
 * @param {unknown} [body]
 * @param {Watch} [watch]
 */
function sendJson(path, body = {}, { signal } = {}) {
  const text = JSON.stringify(body);
  // A small change still arrives if the page is reloaded meanwhile.
  const keepalive = path.startsWith("state/") && text.length < 16_000;
  return send(url(path), { method: "POST", body: text, signal, keepalive });
}

/**
 * @param {string} address
 * @param {RequestInit} request
 */
async function send(address, request) {
  const headers = { "Content-Type": "application/json", "Mailid-Language": language() };
  const response = await fetch(address, { ...request, headers }).catch(() => {
    throw request.signal?.aborted ? cancelled() : unreachable();
  });

  if (!response.ok) {
    const told = await response.json().catch(() => null);
    throw told ? new Problem(told) : unreachable();
  }
  return response;
}
