// All the JavaScript that Rust calls, as the global `kushi`.

export { get as readStored, set as writeStored } from "idb-keyval";
export { droppedFiles } from "./browser/drop";
export { Editor } from "./editor/codemirror";

/** Lets the app work offline from now on, where the browser allows service workers. */
export function keepForOffline(): void {
  navigator.serviceWorker?.register("service-worker.js").catch(() => {});
}
