const LITTER =
  /^(\._.*|\.DS_Store|\.AppleDouble|__MACOSX|Thumbs\.db|desktop\.ini|\.directory|@eaDir|\.nfs[\da-f]{8,})$/is;

/** Whether a file manager, an archiver or a file system leaves files of this name by itself. They are nobody's edit. */
export function isLitter(name: string): boolean {
  return LITTER.test(name);
}
