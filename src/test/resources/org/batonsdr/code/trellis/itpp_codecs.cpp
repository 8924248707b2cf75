// IT++'s codecs as a filter. Usage: itpp_codecs KIND K N [GENERATORS CONSTRAINT_LENGTH [PUNCTURING]]
// Each input line is K message bits and N ratios; each output line is the message's word, and the ratios' message.
// Or: itpp_codecs interleavers K.., which prints LTE's interleaver of each size.
#include <itpp/itcomm.h>
#include <functional>
#include <iostream>
using namespace itpp;

int main(int, char **arguments) {
  const std::string kind = arguments[1];
  if (kind == "interleavers") {
    for (char **size = arguments + 2; *size; size++) std::cout << lte_turbo_interleaver_sequence(atoi(*size)) << '\n';
    return 0;
  }
  const int k = atoi(arguments[2]), n = atoi(arguments[3]);
  Convolutional_Code plain;
  Punctured_Convolutional_Code punctured;
  Turbo_Codec turbo;
  std::function<void(const bvec &, const vec &, bvec &, bvec &)> run;
  if (kind == "LOGMAX" || kind == "LOGMAP") {
    turbo.set_parameters(ivec("013 015"), ivec("013 015"), 4, lte_turbo_interleaver_sequence(k), 6, kind, kind == "LOGMAX" ? 0.75 : 1);
    turbo.set_scaling_factor(1);
    run = [&](auto &message, auto &llrs, auto &word, auto &decoded) { turbo.encode(message, word), turbo.decode(llrs, decoded); };
  } else if (kind == "punctured") {
    punctured.set_generator_polynomials(ivec(arguments[4]), atoi(arguments[5]));
    punctured.set_puncture_matrix(bmat(arguments[6]));
    run = [&](auto &message, auto &llrs, auto &word, auto &decoded) { punctured.encode_tail(message, word), punctured.decode_tail(llrs, decoded); };
  } else {
    plain.set_generator_polynomials(ivec(arguments[4]), atoi(arguments[5]));
    plain.set_method(kind == "tail" ? Tail : Tailbite);
    run = [&](auto &message, auto &llrs, auto &word, auto &decoded) { plain.encode(message, word), plain.decode(llrs, decoded); };
  }
  bvec message(k), word, decoded;
  vec llrs(n);
  while (true) {
    for (int i = 0, bit = 0; i < k; i++) std::cin >> bit, message[i] = bit;
    for (int i = 0; i < n; i++) std::cin >> llrs[i];
    if (!std::cin) return 0;
    run(message, llrs, word, decoded);
    for (int i = 0; i < word.size(); i++) std::cout << word[i];
    std::cout << ' ';
    for (int i = 0; i < k; i++) std::cout << decoded[i];
    std::cout << '\n';
  }
}
