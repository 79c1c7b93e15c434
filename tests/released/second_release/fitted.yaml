format: 1
quantity: J
name: koop_murray_2016_fitted
extends: koop_murray_2016
description: 'koop_murray_2016, likelihood fit to 24 rows of 1 data set: log-likelihood -10.9479, goodness of fit p = 0.46'
source: Fitted with nucreg 0.1.0 to drops
attestation: fitted
use:
  dG_crit: sphere
  dmu: pure_water
  S_i: stacking_disordered
  e_si: murphy_koop_2005
  e_sw: murphy_koop_2005
  sigma_iw: koop_murray_2016
  dH_m: koop_murray_2016
  v_ice: from_density
  rho_i: murray_jensen_2010
  dG_act: from_diffusivity
  D: koop_murray_2016
  prefactor: attempt_frequency
  N_l: from_density
  rho_w: koop_murray_2016
overrides:
  sigma_iw.sigma_ref: 18.3209666875824 mJ/m^2
notes:
- 'With standard errors: sigma_iw.sigma_ref = 18.321 mJ/m^2 ± 0.029 mJ/m^2, 95 % interval 18.265 to 18.377 mJ/m^2'
- The errors are those of counting drops. T_error (--T-error) adds the thermometer's, which is often larger.
