// Usage: oracle N K M POLY FIRST_ROOT ROOT_STEP
// For each of 50 random words prints four lines: as sent, as received with all the damage that the code can take, the
// erased positions, and as libfec decodes it. libfec's arrays start at the highest power, so they are printed backwards.
#include <fec.h>
#include <stdio.h>
#include <stdlib.h>

static void print(const unsigned char *word, int n) {
  for (int i = n - 1; i >= 0; i--) printf("%d ", word[i]);
  puts("");
}

int main(int count, char **arguments) {
  if (count != 7) return 2;
  int n = atoi(arguments[1]), k = atoi(arguments[2]), m = atoi(arguments[3]), order = (1 << m) - 1;
  void *code = init_rs_char(m, strtol(arguments[4], NULL, 0), atoi(arguments[5]), atoi(arguments[6]), n - k, order - n);
  for (int trial = 0; trial < 50; trial++) {
    unsigned char word[255], spoilt[255] = {0};
    int places[255], erased = trial % 2 ? random() % (n - k + 1) : 0, errors = (n - k - erased) / 2;
    for (int i = 0; i < k; i++) word[i] = random() & order;
    encode_rs_char(code, word, word + k);
    print(word, n);
    for (int i = 0; i < erased + errors; i++) {
      do places[i] = random() % n;
      while (spoilt[places[i]]++);
      word[places[i]] ^= 1 + random() % order;
    }
    print(word, n);
    for (int i = 0; i < erased; i++) printf("%d ", n - 1 - places[i]);
    puts("");
    if (decode_rs_char(code, word, places, erased) < 0) return 1;
    print(word, n);
  }
}
