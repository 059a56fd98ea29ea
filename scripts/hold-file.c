/* Holds a file open as another Windows program would, until standard input ends.
 *
 *     hold-file FILE ACCESS SHARING
 *
 * ACCESS has the letters r and w. SHARING has r, w and d for what others may do meanwhile.
 * scripts/judge-windows builds it with mingw. */
#include <stdio.h>
#include <wchar.h>
#include <windows.h>

static DWORD flag_if(const wchar_t *letters, wchar_t letter, DWORD flag) {
    return wcschr(letters, letter) ? flag : 0;
}

int wmain(int count, wchar_t **words) {
    if (count != 4) {
        return 2;
    }
    DWORD access = flag_if(words[2], 'r', GENERIC_READ) | flag_if(words[2], 'w', GENERIC_WRITE);
    DWORD sharing = flag_if(words[3], 'r', FILE_SHARE_READ) | flag_if(words[3], 'w', FILE_SHARE_WRITE) |
                    flag_if(words[3], 'd', FILE_SHARE_DELETE);

    HANDLE file = CreateFileW(words[1], access, sharing, NULL, OPEN_EXISTING, 0, NULL);
    if (file == INVALID_HANDLE_VALUE) {
        printf("error %lu\n", GetLastError());
        return 1;
    }
    puts("held");
    fflush(stdout);

    while (getchar() != EOF) {
    }
    return 0;
}
