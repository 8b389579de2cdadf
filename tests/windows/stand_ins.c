/* What Windows 10 has and Wine 8 lacks, cut down to what run.cmd and Python's libraries use. */
#include <windows.h>
#include <stdio.h>
#include <string.h>

#if defined(CURL)
/* curl.exe ... --output FILE ADDRESS */
#include <urlmon.h>
int main(int count, char **words) {
    if (count < 4 || strcmp(words[count - 3], "--output")) return 2;
    return URLDownloadToFileA(NULL, words[count - 1], words[count - 2], 0, NULL) != S_OK;
}

#elif defined(CERTUTIL)
/* certutil.exe -hashfile FILE SHA256 */
#include <bcrypt.h>
int main(int count, char **words) {
    BCRYPT_ALG_HANDLE method;
    BCRYPT_HASH_HANDLE hash;
    unsigned char block[65536], digest[32];
    size_t size;
    FILE *file;
    if (count != 4 || strcmp(words[1], "-hashfile") || strcmp(words[3], "SHA256")) return 2;
    if (!(file = fopen(words[2], "rb"))) return 1;
    BCryptOpenAlgorithmProvider(&method, BCRYPT_SHA256_ALGORITHM, NULL, 0);
    BCryptCreateHash(method, &hash, NULL, 0, NULL, 0, 0);
    while ((size = fread(block, 1, sizeof block, file))) BCryptHashData(hash, block, size, 0);
    BCryptFinishHash(hash, digest, sizeof digest, 0);
    printf("SHA256 hash of %s:\n", words[2]);
    for (size = 0; size < sizeof digest; size++) printf("%02x", digest[size]);
    printf("\nCertUtil: -hashfile command completed successfully.\n");
    return 0;
}

#elif defined(DESKTOP)
/* Starts Wine's desktop, and keeps it until Wine is stopped. */
int main(void) {
    GetDesktopWindow();
    fclose(fopen("C:\\desktop-is-up", "w"));
    Sleep(60 * 60 * 1000);
}

#else
/* bcryptprimitives.dll, from which programs written in Rust take their random numbers */
BOOLEAN NTAPI SystemFunction036(void *, ULONG);
__declspec(dllexport) BOOL ProcessPrng(void *bytes, SIZE_T size) {
    return SystemFunction036(bytes, size);
}
#endif
