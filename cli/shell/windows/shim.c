// Starts a script on Node, as if the caller had. NAME.exe reads what to start from NAME.launch: see launch-file.ts.
// It has no C library, so that it is small and starts at once. After a change, run `npm run exe`.
#include <windows.h>

// The longest path, variable or command line that Windows has.
#define LONGEST 32768
#define CANNOT_START 127

static WCHAR folder[LONGEST], launch_file[LONGEST], launch[LONGEST], node_file[LONGEST], node[LONGEST];
static WCHAR script[LONGEST], variable[LONGEST], command[4 * LONGEST], message[4 * LONGEST];
static char bytes[12 * LONGEST];

/** Copies the text, and returns the new end. */
static WCHAR *append(WCHAR *end, const WCHAR *text) {
  while ((*end = *text++)) end++;
  return end;
}

static void fail(const WCHAR *cause, const WCHAR *subject, const WCHAR *next_step) {
  HANDLE errors = GetStdHandle(STD_ERROR_HANDLE);
  WCHAR *end = append(append(append(message, L"error: "), cause), subject);
  DWORD length = append(append(append(end, L"\n"), next_step), L"\n") - message, written;
  if (!WriteConsoleW(errors, message, length, &written, NULL)) {
    length = WideCharToMultiByte(CP_UTF8, 0, message, length, bytes, sizeof bytes, NULL, NULL);
    WriteFile(errors, bytes, length, &written, NULL);
  }
  ExitProcess(CANNOT_START);
}

/** Reads a short UTF-8 file. One that cannot be read gives no text. */
static void read_text(const WCHAR *path, WCHAR *text) {
  DWORD size = 0, sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
  HANDLE file = CreateFileW(path, GENERIC_READ, sharing, NULL, OPEN_EXISTING, 0, NULL);
  if (file != INVALID_HANDLE_VALUE) {
    ReadFile(file, bytes, LONGEST / 2, &size, NULL);
    CloseHandle(file);
  }
  text[MultiByteToWideChar(CP_UTF8, 0, bytes, size, text, LONGEST - 1)] = 0;
}

/** Ends the first line where it stands, and returns the next. */
static WCHAR *cut_line(WCHAR *text) {
  for (; *text; text++) {
    WCHAR unit = *text;
    if (unit == '\r' || unit == '\n') *text = 0;
    if (unit == '\n') return text + 1;
  }
  return text;
}

static BOOL is_file(const WCHAR *path) {
  // The answer for a missing file has every bit set.
  return !(GetFileAttributesW(path) & FILE_ATTRIBUTE_DIRECTORY);
}

/** A path that starts with a dot is taken from this program's folder. */
static void locate(const WCHAR *path, WCHAR *full) {
  append(*path == '.' ? append(command, folder) : command, path);
  GetFullPathNameW(command, LONGEST, full, NULL);
}

static void find_own_files(void) {
  DWORD length = GetModuleFileNameW(NULL, folder, LONGEST / 2);
  append(append(launch_file, folder) - lstrlenW(L".exe"), L".launch");
  while (length > 0 && folder[length - 1] != '\\') length--;
  folder[length] = 0;
}

static void find_node(void) {
  read_text(node_file, node);
  cut_line(node);
  if (is_file(node)) return;
  // Given PATH, the search leaves out the working folder, which may be a cloned repository.
  if (GetEnvironmentVariableW(L"PATH", variable, LONGEST) && SearchPathW(variable, L"node.exe", NULL, LONGEST, node, NULL))
    return;
  fail(L"Myst and mtenv run on Node, and there is none on PATH, nor at the path in ", node_file,
       L"Install one: https://nodejs.org/en/download");
}

/** Reading certificates doubles Node's start, so Myst reads them when it needs them, and puts the variable back. */
static void hide_certificates(void) {
  if (!GetEnvironmentVariableW(L"NODE_EXTRA_CA_CERTS", variable, LONGEST)) return;
  SetEnvironmentVariableW(L"_MYST_EXTRA_CA_CERTS", variable);
  SetEnvironmentVariableW(L"NODE_EXTRA_CA_CERTS", NULL);
}

/** All that follows the program's own name, untouched. That name has no escapes: quotes only switch on and off. */
static const WCHAR *arguments(void) {
  const WCHAR *rest = GetCommandLineW();
  for (BOOL is_quoted = FALSE; *rest && (is_quoted || (*rest != ' ' && *rest != '\t')); rest++)
    if (*rest == '"') is_quoted = !is_quoted;
  return rest;
}

/** The child is on the same console, so it gets Ctrl-C too, and decides. */
static BOOL WINAPI leave_to_child(DWORD event) {
  return event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
}

/** The child ends when this process does. What the child starts is its own affair. */
static void tie_to_self(HANDLE child) {
  static JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits;
  HANDLE job = CreateJobObjectW(NULL, NULL);
  limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_SILENT_BREAKAWAY_OK;
  SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
  AssignProcessToJobObject(job, child);
}

static DWORD run(void) {
  static STARTUPINFOW startup;
  PROCESS_INFORMATION child;
  DWORD status = CANNOT_START;
  // It holds the caller's streams, and any further descriptors.
  GetStartupInfoW(&startup);
  SetConsoleCtrlHandler(leave_to_child, TRUE);
  if (!CreateProcessW(node, command, NULL, NULL, TRUE, CREATE_SUSPENDED, NULL, NULL, &startup, &child))
    fail(L"Cannot start ", node, L"Check that it runs, and that the command line is under 32,000 characters.");
  tie_to_self(child.hProcess);
  ResumeThread(child.hThread);
  // A working folder cannot be deleted, and the child may want to leave and delete it.
  if (GetSystemDirectoryW(folder, LONGEST)) SetCurrentDirectoryW(folder);
  WaitForSingleObject(child.hProcess, INFINITE);
  GetExitCodeProcess(child.hProcess, &status);
  return status;
}

void start(void) {
  const WCHAR *mend = L"Run `mtenv setup` and `mtenv verify --repair`. This program needs the files that lie beside it.";
  find_own_files();
  read_text(launch_file, launch);
  WCHAR *script_line = cut_line(launch), *myst_flags = cut_line(script_line);
  cut_line(myst_flags);
  if (!*script_line) fail(L"Cannot read ", launch_file, mend);
  locate(launch, node_file);
  locate(script_line, script);
  if (!is_file(script)) fail(L"There is no ", script, mend);
  find_node();
  if (*myst_flags) hide_certificates();

  WCHAR *end = append(append(append(append(command, L"\""), node), L"\" "), myst_flags);
  append(append(append(append(end, L" -- \""), script), L"\""), arguments());
  ExitProcess(run());
}
