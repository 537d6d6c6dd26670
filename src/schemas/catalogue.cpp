#include "schemas/catalogue.hpp"

#include <algorithm>
#include <array>
#include <functional>

#include "base/numbers.hpp"
#include "base/text.hpp"

namespace stepgraph::schemas {
namespace {

constexpr std::string_view ap242_name = "ap242_managed_model_based_3d_engineering_mim_lf";

constexpr std::array<Publication, 19> publications{{
    {"ap203", "config_control_design", Family::step, "AP203 edition 1",
     "stepcode/stepcode/c0d3fac5f73b4ee8cea9c893c26a1f4d1d932aab/data/ap203/ap203.exp",
     "020b4d25dbd0b6ee7d15099b978e3448f6699a72cb862d381e416e32187562f1"},
    {"ap203e2", "ap203_configuration_controlled_3d_design_of_mechanical_parts_and_assemblies_mim_lf", Family::step,
     "AP203 edition 2", "stepcode/stepcode/c0d3fac5f73b4ee8cea9c893c26a1f4d1d932aab/data/ap203e2/ap203e2_mim_lf.exp",
     "c68dd02200e2f4213e311553a4f6295effd168209de1fdc4e8003ce4c9ddd088"},
    {"ap214", "automotive_design", Family::step, "AP214 edition 3",
     "stepcode/stepcode/c0d3fac5f73b4ee8cea9c893c26a1f4d1d932aab/data/ap214e3/AP214E3_2010.exp",
     "71ab140fe7f774321beee6a31e6fee2afc3973fd60350ae2018c74c211fb4295"},
    {"ap242e1", ap242_name, Family::step, "AP242 edition 1",
     "stepcode/stepcode/c0d3fac5f73b4ee8cea9c893c26a1f4d1d932aab/data/ap242/242_n8324_mim_lf.exp",
     "cbfcb485ddfef7a5583cb1a3d088a27b8a828ac475ef9d17e26972db405abf4f"},
    {"ap242e2", ap242_name, Family::step, "AP242 edition 2",
     "elgar328/step-io-blueprint/1cee88978c98b1169613280b8980a0e13beac1f9/schemas/ap242e2.exp",
     "b83d2ace667ea015173a832a547ab6fa7a37466328c9de07923cf5021352a1ca", "counterbore_hole_definition"},
    {"ap242e3", ap242_name, Family::step, "AP242 edition 3",
     "I-Sokolov/RDFSmokeTests/6137c9a5431b05237dfd3f9381df743f1c9f6534/TestData/schemas/ap242ed3_mim_lf_v1.152.exp",
     "4b43af3041efa5532f33b0d0d99cac48a162c63b25405e1200576294efcf044f", "apll_point"},
    {"ap242e4", ap242_name, Family::step, "AP242 edition 4",
     "I-Sokolov/RDFSmokeTests/6137c9a5431b05237dfd3f9381df743f1c9f6534/TestData/schemas/ap242ed4_mim_lf.exp",
     "e7e93cf97880fd87d634e4b9ee58400da0a1be6c06a1de76ec13807ecdc15ccb", "a3m_data_quality_criterion"},
    {"ap209", "ap209_multidisciplinary_analysis_and_design_mim_lf", Family::step, "AP209 edition 2",
     "stepcode/stepcode/c0d3fac5f73b4ee8cea9c893c26a1f4d1d932aab/data/ap209/ap209_N8334_mim_lf.exp",
     "ce339ec544dc7b2afe2a5c761a3c853476fe4e0684138a5ec956fa2594cbc33b"},
    {"ap210", "ap210_electronic_assembly_interconnect_and_packaging_design_mim_lf", Family::step, "AP210 edition 3",
     "stepcode/stepcode/c0d3fac5f73b4ee8cea9c893c26a1f4d1d932aab/data/ap210e3/ap210e3_n8232_mim_lf.exp",
     "f82de432fae719b1d183ed09a5daca467565b3b32b48445a3c339bc0f6a15040"},
    {"ap238", "integrated_cnc_schema", Family::step, "AP238 (STEP-NC)",
     "stepcode/stepcode/c0d3fac5f73b4ee8cea9c893c26a1f4d1d932aab/data/ap238/ap238-aim-long.exp",
     "1a2c3884135c098102e9b19d81b39c90403d9973f2513800be6db6a0d1afa600"},
    {"pdm", "pdm_schema", Family::step, "PDM schema 1.2",
     "stepcode/stepcode/c0d3fac5f73b4ee8cea9c893c26a1f4d1d932aab/data/pdm/pdm_schema_12.exp",
     "c7c64e933d7e754110c533cb7572d30f1bd1e852357f84412eeb0ca913aa5423"},
    {"ifc2x3", "ifc2x3", Family::ifc, "IFC2x3 TC1",
     "stepcode/stepcode/c0d3fac5f73b4ee8cea9c893c26a1f4d1d932aab/data/ifc2x3/IFC2X3_TC1.exp",
     "3648aa29f85b99e1c5fe374fd0d04b35d4f7da627ce1ac699dc7531fa2fe948e"},
    {"ifc4", "ifc4", Family::ifc, "IFC4 ADD2 TC1",
     "I-Sokolov/RDFSmokeTests/6137c9a5431b05237dfd3f9381df743f1c9f6534/TestData/schemas/IFC4_ADD2_TC1.exp",
     "a2704ba20a1b3d0b7d9b61d6fd37d0baa3b4996ba3e90d968a1d2ca2819d1046"},
    {"ifc4x3", "ifc4x3_add2", Family::ifc, "IFC4.3 ADD2",
     "I-Sokolov/RDFSmokeTests/6137c9a5431b05237dfd3f9381df743f1c9f6534/TestData/schemas/IFC4X3_ADD2.exp",
     "29d60390fd41ccf59a91291e9fd19046e1ad257b83ac3cb9096a5ecde522463b"},
    {"ap239", "ap239_product_life_cycle_support_arm_lf", Family::other, "AP239 (PLCS) ARM",
     "stepcode/stepcode/c0d3fac5f73b4ee8cea9c893c26a1f4d1d932aab/data/ap239/ap239_arm_lf.exp",
     "96487d8eeac28c4f60381f0a134ce393edb1fe726cd8c44483b2536a662e6210"},
    {"iso15926", "lifecycle_integration_schema", Family::other, "ISO 15926-2",
     "stepcode/stepcode/c0d3fac5f73b4ee8cea9c893c26a1f4d1d932aab/data/ISO15926/15926-0002-lifecycle_integration.exp",
     "25d35505a17253fc256e3b4971cb0427f7e8f2796782794fd8f24cc5a53daf8a"},
    {"plib24", "iso13584_g_m_iim_library_implicit_schema", Family::other, "PLib, ISO 13584-24",
     "ricosjp/ruststep/6b582293dc70dc97bd95397d0ed7ad8e646dce94/schemas/PLIB/Part24/Part24-IS/Released-Part24-IS/"
     "ISO13584_g_m_iim_library_implicit_schema.exp",
     "f9edb8583a0b4b4eacd4cab0deb9a10be4e967455eca4bba0401c249ef888b53"},
    {"plib25", "iso13584_25_iec61360_5_library_implicit_schema", Family::other, "PLib, ISO 13584-25",
     "ricosjp/ruststep/6b582293dc70dc97bd95397d0ed7ad8e646dce94/schemas/PLIB/Part25/Part25-IS/Released-Part25-IS/"
     "LongForm25IsoIec.exp",
     "6b8a433daa760ce9f1e8430ce72439db88cf30ad3bf9013f0df6f145b0a00f31"},
    {"plib42", "iso13584_42_2_long_form_schema", Family::other, "PLib, ISO 13584-42 edition 2",
     "ricosjp/ruststep/6b582293dc70dc97bd95397d0ed7ad8e646dce94/schemas/PLIB/Part42/Part42e2-IS/"
     "dictionary_long_form.exp",
     "ef275f47bc6e8533973cfc9e05bddb02eeb1313519643214b1579d9a9f2ca36a"},
}};

struct Alias {
  std::string_view start;
  std::string_view id;
};

// The first whose start fits a name wins. "ap242" leaves the edition to the object identifier.
constexpr std::array<Alias, 19> aliases{{{"automotive_design", "ap214"},
                                         {"ap214", "ap214"},
                                         {"config_control_design", "ap203"},
                                         {"configuration_control", "ap203e2"},
                                         {"ap203e1", "ap203"},
                                         {"ap203", "ap203e2"},
                                         {"ap242", "ap242"},
                                         {"managed_model_based", "ap242"},
                                         {"ap209", "ap209"},
                                         {"structural_analysis_design", "ap209"},
                                         {"ap210", "ap210"},
                                         {"electronic_assembly_interconnect", "ap210"},
                                         {"ap238", "ap238"},
                                         {"model_based_integrated_manufacturing", "ap238"},
                                         {"ifc2x", "ifc2x3"},
                                         {"ifc4x3", "ifc4x3"},
                                         {"ifc4x1", "ifc4x3"},
                                         {"ifc4x2", "ifc4x3"},
                                         {"ifc4", "ifc4"}}};

// The part of ISO 10303 and its version, from an object identifier such as { 1 0 10303 442 3 1 4 }.
std::pair<std::int64_t, std::int64_t> part_and_version(std::string_view identifier) {
  std::string digits(identifier.substr(std::min(identifier.find("10303"), identifier.size())));
  std::ranges::replace_if(digits, std::not_fn(base::is_digit), ' ');
  const auto arcs = base::split(digits, ' ');
  if (arcs.size() < 3) return {0, 0};
  return {base::parse_integer(arcs[1]).value_or(0), base::parse_integer(arcs[2]).value_or(0)};
}

// Versions 2 and 3 are both in use for edition 2, and 5 and 7 for edition 4.
std::string_view ap242_edition(std::int64_t version) {
  if (version == 1) return "ap242e1";
  if (version == 2 || version == 3) return "ap242e2";
  return version == 4 ? "ap242e3" : "ap242e4";
}

std::string_view guess_id(std::string_view name, std::int64_t part) {
  const auto* alias = std::ranges::find_if(aliases, [&](const Alias& a) { return name.starts_with(a.start); });
  if (alias != aliases.end()) return alias->id;
  switch (part) {
    case 203: return "ap203";
    case 214: return "ap214";
    case 403: return "ap203e2";
    case 442: return "ap242";
    default: return {};
  }
}

bool mentions(std::string_view text, std::string_view lower_word) {
  return text.find(lower_word) != std::string_view::npos ||
         text.find(base::upper(lower_word)) != std::string_view::npos;
}

}  // namespace

std::span<const Publication> catalogue() { return publications; }

const Publication* find_publication(std::string_view id) {
  const auto* found = std::ranges::find(publications, id, &Publication::id);
  return found == publications.end() ? nullptr : found;
}

Identified identify(std::string_view schema_identifier) {
  const std::string text = base::lower(base::trim(schema_identifier));
  Identified result{std::string(text.begin(), std::ranges::find_if_not(text, base::is_word))};
  const auto [part, version] = part_and_version(text);
  const auto* exact = std::ranges::find(publications, result.name, &Publication::schema_name);
  result.is_guess = exact == publications.end();

  std::string_view id = result.is_guess ? result.name : exact->id;
  if (find_publication(id) == nullptr) id = guess_id(result.name, part);
  if (id == "ap242" || result.name == ap242_name) {
    result.any_edition = part != 442;
    id = ap242_edition(result.any_edition ? 0 : version);
  }
  result.publication = find_publication(id);
  return result;
}

const Publication* publication_of(std::string_view schema_name, std::string_view text) {
  const auto found = std::find_if(publications.rbegin(), publications.rend(), [&](const Publication& publication) {
    return publication.schema_name == schema_name && mentions(text, publication.first_with);
  });
  return found == publications.rend() ? nullptr : &*found;
}

}  // namespace stepgraph::schemas
