// All the JavaScript that Rust calls, as the global `kushi`.

export { get as readStored, set as writeStored } from "idb-keyval";
export { Editor } from "./editor/codemirror";
