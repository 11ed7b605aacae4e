// A build is about a megabyte in a hundred files. These leave it room to grow, and stop a bomb early.
export const LARGEST_ARCHIVE = 256 * 1024 ** 2;
export const LARGEST_UNPACKED = 256 * 1024 ** 2;
export const MOST_ENTRIES = 10_000;
export const LARGEST_INDEX = 8 * 1024 ** 2;
