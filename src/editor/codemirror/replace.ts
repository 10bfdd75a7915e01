import type { ChangeSpec } from "@codemirror/state";

const isLowSurrogate = (text: string, index: number): boolean =>
  (text.charCodeAt(index) & 0xfc00) === 0xdc00;

/** The one change from `before` to `after` that leaves their common start and end alone. */
export function smallestChange(before: string, after: string): ChangeSpec {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  if (start > 0 && isLowSurrogate(before, start)) start--;
  let [end, newEnd] = [before.length, after.length];
  while (end > start && newEnd > start && before[end - 1] === after[newEnd - 1]) {
    end--;
    newEnd--;
  }
  if (isLowSurrogate(before, end)) [end, newEnd] = [end + 1, newEnd + 1];
  return { from: start, to: end, insert: after.slice(start, newEnd) };
}
