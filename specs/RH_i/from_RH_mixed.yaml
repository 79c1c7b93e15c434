format: 1
quantity: RH_i
name: from_RH_mixed
description: ECMWF's relative humidity, which is over ice when cold, over water when warm, and over a blend between
source: {cite: earthkit_meteo, where: "thermo.saturation_vapour_pressure for the mixed phase, which follows the IFS"}
attestation: code
terms:
  alpha: min(1, max(0, (T - T_ice) / (T_water - T_ice)))^2
expression: RH_mixed * (1 + alpha * (e_sw / e_si - 1))
parameters:
  T_ice: {value: 250.16 K, description: "below this, saturation is over ice"}
  T_water: {value: 273.16 K, description: "above this, saturation is over water"}
notes: >-
  Saturation is at alpha e_sw + (1 − alpha) e_si. The vapour pressures here are the model's own, and the IFS has Tetens's
  formulas. Below 250.16 K neither enters, so the result is the IFS's own humidity over ice.
checks:
  - {at: {T: 215 K, RH_mixed: 105 %}, expect: 1.05, kind: identity, where: over ice below 250.16 K}
  - {at: {T: 255 K, RH_mixed: 90 %}, expect: 0.907748, rtol: 1e-4, kind: transcription, where: "with the IFS's vapour pressures, hence the tolerance"}
  - {at: {T: 262 K, RH_mixed: 90 %}, expect: 0.927628, rtol: 5e-4, kind: transcription, where: the same}
