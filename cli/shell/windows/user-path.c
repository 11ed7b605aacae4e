// Reads and writes the user's Path in the registry, to the byte. reg.exe prints in a code page that loses letters,
// setx cuts at 1,024 characters, and PowerShell changes the type. After a change, run `npm run exe`.
//
// A value is its type in four bytes, then its data. No bytes at all stand for no value. With a last argument of `w`,
// it stores standard input; otherwise it prints the value. The exit status is Windows' error code.
#include <windows.h>

#define NOTICE_TIMEOUT_MS 2000

static struct {
  DWORD type;
  BYTE data[1 << 20];
} value;

static LSTATUS print_value(void) {
  DWORD size = sizeof value.data, written, flags = RRF_RT_ANY | RRF_NOEXPAND;
  LSTATUS status = RegGetValueW(HKEY_CURRENT_USER, L"Environment", L"Path", flags, &value.type, value.data, &size);
  if (status) return status == ERROR_FILE_NOT_FOUND ? 0 : status;
  return WriteFile(GetStdHandle(STD_OUTPUT_HANDLE), &value, sizeof value.type + size, &written, NULL) ? 0 : GetLastError();
}

static DWORD read_input(void) {
  DWORD size = 0, count;
  HANDLE input = GetStdHandle(STD_INPUT_HANDLE);
  while (ReadFile(input, (BYTE *)&value + size, sizeof value - size, &count, NULL) && count > 0) size += count;
  return size;
}

/** The input starts with its own length, so that a writer that dies halfway cannot leave a cut Path. */
static LSTATUS store_value(void) {
  DWORD expected, count;
  if (!ReadFile(GetStdHandle(STD_INPUT_HANDLE), &expected, sizeof expected, &count, NULL) || count != sizeof expected ||
      read_input() != expected)
    return ERROR_INVALID_DATA;
  LSTATUS status = expected == 0 ? RegDeleteKeyValueW(HKEY_CURRENT_USER, L"Environment", L"Path")
                                 : RegSetKeyValueW(HKEY_CURRENT_USER, L"Environment", L"Path", value.type, value.data,
                                                   expected - sizeof value.type);
  // Without this, new terminals would keep the old Path until the next login.
  if (!status)
    SendMessageTimeoutW(HWND_BROADCAST, WM_SETTINGCHANGE, 0, (LPARAM)L"Environment", SMTO_ABORTIFHUNG,
                        NOTICE_TIMEOUT_MS, NULL);
  return status;
}

void start(void) {
  const WCHAR *line = GetCommandLineW();
  ExitProcess(line[lstrlenW(line) - 1] == 'w' ? store_value() : print_value());
}
