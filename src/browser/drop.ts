// The files of a drop, with those inside its folders.

/** A folder of data often holds its licence and notes too. */
const NOT_DATA = /^(\.|readme|licen[cs]e|notice|copying)|\.md$/i;

async function filesBelow(entry: FileSystemEntry): Promise<File[]> {
  if (NOT_DATA.test(entry.name)) return [];
  if (entry.isFile) {
    return [await new Promise((take, fail) => (entry as FileSystemFileEntry).file(take, fail))];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((take, fail) =>
      reader.readEntries(take, fail),
    );
    if (batch.length === 0) return files;
    for (const child of batch) files.push(...(await filesBelow(child)));
  }
}

/** Must be called during the drop event, after which the browser empties `transfer`. */
export async function droppedFiles(transfer: DataTransfer): Promise<File[]> {
  const items = [...transfer.items].map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesBelow(entry) : (item.getAsFile() ?? []);
  });
  return (await Promise.all(items)).flat();
}
