format: 1
quantity: RH_i
name: from_specific_humidity
description: The vapour pressure of moist air as an ideal gas, over that of ice
source: {cite: earthkit_meteo, where: thermo.vapour_pressure_from_specific_humidity}
attestation: code
terms:
  q: max(0, q_v)
  e: q * p_air / (epsilon + (1 - epsilon) * q)
expression: e / e_si
parameters:
  epsilon: {value: 0.621981, description: the molar mass of water over that of dry air}
notes: >-
  q_v is per mass of moist air. A mixing ratio w is per mass of dry air, and gives q_v = w / (1 + w). A q_v a little below 0,
  as advection schemes leave, is dry air.
checks:
  - at: {T: 273.16 K, q_v: 0.008, p_air: 700 hPa}
    expect: 1.464861
    rtol: 2e-6
    kind: outside
    where: "the tests of earthkit-meteo, 895.992614 Pa, over the 611.657 Pa of Murphy & Koop 2005, Table C1"
  - at: {T: 240 K, q_v: 0.5 g/kg, p_air: 400 hPa}
    expect: 1.178747
    rtol: 7e-5
    kind: outside
    where: "MetPy 1.7.1's 32.1468 Pa, whose epsilon is 0.621957, over the 27.272 Pa of Murphy & Koop 2005, Table C1"
  - {at: {T: 220 K, q_v: 0.1 g/kg, p_air: 250 hPa}, expect: 1.5138383, kind: transcription}
  - {at: {T: 220 K, q_v: -1e-7, p_air: 250 hPa}, expect: 0, kind: identity, where: dry air}
