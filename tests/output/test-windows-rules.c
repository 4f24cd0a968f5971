/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Writing files on Windows: devices, names that it forbids, and files that are open elsewhere. */
#include "skelscale.h"

#include <glib/gstdio.h>
#include <string.h>
#include <windows.h>

/* Writes "new" to first.txt and to `name`, or fails with `refusal` and leaves first.txt alone. */
static void assert_outcome(const gchar *name, const gchar *refusal)
{
    g_assert_true(g_file_set_contents("first.txt", "old", -1, NULL));
    g_autoptr(GBytes) content = g_bytes_new_static("new", 3);
    g_autoptr(SkelFiles) files = skel_files_new();
    g_autoptr(GError) error = NULL;
    if (!skel_files_add(files, "first.txt", content, &error) ||
        !skel_files_add(files, name, content, &error) || !skel_files_commit(files, &error))
        g_test_message("%s", error->message);
    g_assert_true(refusal ? error && strstr(error->message, refusal) : !error);
    g_autofree gchar *first = NULL;
    g_assert_true(g_file_get_contents("first.txt", &first, NULL, NULL));
    g_assert_cmpstr(first, ==, refusal ? "old" : "new");
    g_assert_cmpint(g_remove("first.txt"), ==, 0);
}

static void test_devices(void)
{
    assert_outcome("NUL", NULL);
    assert_outcome("nul", NULL);
}

static void test_names(void)
{
    static const gchar *const ILLEGAL[] = {"a?.svg", "a*.svg", "ab:c.svg", "<a>.svg", "a|b",
                                           "a\"b",   "a\tb",   "a.svg.",   "a.svg ",  "a?\\b"};
    for (gsize i = 0; i < G_N_ELEMENTS(ILLEGAL); i++)
        assert_outcome(ILLEGAL[i], "Windows allows no name");
    assert_outcome("FIRST.TXT", "two outputs");
    assert_outcome(".", "it is a folder");
    g_autofree gchar *absolute = g_canonicalize_filename("with drive.svg", NULL);
    assert_outcome(absolute, NULL);
    g_assert_cmpint(g_remove(absolute), ==, 0);
}

static void test_open_elsewhere(void)
{
    /* A spreadsheet shares reading; a viewer may share everything. */
    const DWORD SHARES[] = {0, FILE_SHARE_READ,
                            FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE};
    for (gsize i = 0; i < G_N_ELEMENTS(SHARES); i++) {
        HANDLE file = CreateFileW(L"open.csv", GENERIC_READ, SHARES[i], NULL, OPEN_ALWAYS, 0, NULL);
        g_assert_true(file != INVALID_HANDLE_VALUE);
        assert_outcome("open.csv", "open in another program");
        CloseHandle(file);
        assert_outcome("open.csv", NULL);
    }
    g_assert_cmpint(g_remove("open.csv"), ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autofree gchar *folder = g_dir_make_tmp(NULL, NULL);
    g_assert_cmpint(g_chdir(folder), ==, 0);
    g_test_add_func("/windows/devices", test_devices);
    g_test_add_func("/windows/names", test_names);
    g_test_add_func("/windows/open-elsewhere", test_open_elsewhere);
    int status = g_test_run();
    /* No temporary file may be left. */
    g_assert_cmpint(g_chdir(".."), ==, 0);
    g_assert_cmpint(g_rmdir(folder), ==, 0);
    return status;
}
