// Build: g++ -O2 -DNDEBUG -o itpp_modern itpp_modern.cpp -litpp
// Run: ./itpp_modern turbo|viterbi EBN0_DB WORDS, or ./itpp_modern ldpc EBN0_DB WORDS FILE.alist [PUNCTURED]
// IT++'s decoders on BPSK in Gaussian noise: message bits for each CPU-second, the median of five timings. Decoding only.
#include <itpp/itcomm.h>
#include <algorithm>
#include <cstdio>
#include <ctime>
#include <string>
#include <vector>
using namespace itpp;

// Times `wrong` on noisy copies of the zero word, given as log-likelihood ratios. No word is decoded twice.
// The first `punctured` of the n bits are not sent.
template <class F> void measure(int k, int n, char **arguments, F wrong, int punctured = 0) {
  const double variance = (n - punctured) / (2.0 * k * inv_dB(atof(arguments[2])));
  std::vector<vec> words(std::max(1, atoi(arguments[3]) / 5));
  double rates[5];
  size_t errors = 0;
  for (double &rate : rates) {
    for (vec &word : words) word = (1.0 + std::sqrt(variance) * randn(n)) * (2 / variance);
    for (vec &word : words) std::fill_n(word._data(), punctured, 0.0);
    const clock_t start = clock();
    for (const vec &word : words) errors += wrong(word);
    rate = double(words.size()) * k * CLOCKS_PER_SEC / (clock() - start);
  }
  std::sort(rates, rates + 5);
  printf("rate=%.0f wrong=%zu/%zu\n", rates[2], errors, 5 * words.size());
}

int main(int count, char **arguments) {
  const std::string family = count > 3 ? arguments[1] : "";
  bvec bits;
  RNG_reset(1);
  if (family == "ldpc" && (count == 5 || count == 6)) {
    LDPC_Parity checks(arguments[4], "alist");
    LDPC_Code ldpc(&checks);
    ldpc.set_exit_conditions(20);
    measure(ldpc.get_ninfo(), ldpc.get_nvar(), arguments, [&](const vec &llrs) { return min(ldpc.decode_soft_out(llrs)) < 0; },
            count == 6 ? atoi(arguments[5]) : 0);
  } else if (family == "turbo") {
    Turbo_Codec turbo;
    turbo.set_parameters(ivec("013 015"), ivec("013 015"), 4, lte_turbo_interleaver_sequence(1024), 6, "LOGMAX", 0.75);
    turbo.set_scaling_factor(1);
    measure(1024, 3084, arguments, [&](const vec &llrs) { return turbo.decode(llrs, bits), weight(bits) > 0; });
  } else if (family == "viterbi") {
    Convolutional_Code viterbi;
    viterbi.set_generator_polynomials(ivec("0133 0171"), 7);
    measure(1024, 2060, arguments, [&](const vec &llrs) { return viterbi.decode_tail(llrs, bits), weight(bits) > 0; });
  } else {
    return fputs("give turbo, viterbi or ldpc, then Eb/N0 in dB, a number of words, and for ldpc an alist file\n", stderr), 2;
  }
}
