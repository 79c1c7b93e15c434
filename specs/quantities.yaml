format: 1
quantities:
  # Inputs
  T:
    unit: K
    description: temperature
    latex: T
    input:
      above: 0 K
      slip: It is probably in degrees Celsius; write the unit as degC.
      span: [130 K, 273.15 K]
  a_w:
    unit: 1
    description: water activity of the liquid
    latex: a_\mathrm{w}
    input:
      default: 1
      above: 0
      at_most: 1
      slip: It is probably a percentage; give it as a fraction, such as 0.9.
      slip_above: 2
      span: [0.01, 1]

  # Inputs from which a_w or p_liquid is worked out
  RH_i:
    unit: 1
    description: relative humidity over ice
    latex: \mathrm{RH}_\mathrm{i}
    input:
      above: -0.2  # model fields and sensors stray a little below 0, which counts as dry air
      at_most: 5
      slip: It is probably a percentage; write it with its sign, as in '150 %'.
      slip_above: 5
      span: [0, 3]
      read_by: [a_w/from_RH_i, a_w/from_RH_i_curved]
      implies: a_w/from_RH_i
      thresholds: S_crit
      ceiling: S_i/hexagonal
  RH_w:
    unit: 1
    description: relative humidity over liquid water
    latex: \mathrm{RH}_\mathrm{w}
    input:
      above: -0.2
      at_most: 3
      slip: It is probably a percentage; write it with its sign, as in '90 %'.
      slip_above: 3
      span: [0, 1.5]
      read_by: [a_w/from_RH_w, a_w/from_RH_w_curved]
      implies: a_w/from_RH_w
  molality:
    unit: mol/kg
    description: amount of solute per mass of water
    latex: m
    input:
      at_least: 0 mol/kg
      span: [0 mol/kg, 12 mol/kg]
      read_by: [a_w/sodium_chloride, a_w/ammonium_sulfate]
  mass_fraction:
    unit: 1
    description: mass of solute per mass of solution
    latex: w
    input:
      at_least: 0
      at_most: 1
      slip: It is probably a percentage; write it with its sign, as in '20 %'.
      slip_above: 1
      span: [0, 0.8]
      read_by: a_w/sulfuric_acid
  T_melt:
    unit: K
    description: melting temperature of the solution
    latex: T_\mathrm{melt}
    input:
      above: 100 K
      at_most: 273.16 K
      slip: It is a temperature, not the depression below 0 degC. Write it as in '-5 degC'.
      span: [200 K, 273.15 K]
      read_by: a_w/from_melting_point
  r_drop:
    unit: m
    description: radius of the drop
    latex: r_\mathrm{drop}
    input:
      above: 0 m
      span: [1 nm, 1 mm]
      read_by: [a_w/from_RH_i_curved, a_w/from_RH_w_curved, a_w/kappa_koehler, p_liquid/laplace]
  r_dry:
    unit: m
    description: radius of the dry particle
    latex: r_\mathrm{dry}
    input:
      above: 0 m
      span: [1 nm, 1 mm]
      read_by: a_w/kappa_koehler
  kappa:
    unit: 1
    description: hygroscopicity of the dry particle
    latex: \kappa
    input:
      at_least: 0
      span: [0, 1.5]
      read_by: a_w/kappa_koehler

  # Inputs from which RH_i is worked out
  RH_mixed:
    unit: 1
    description: ECMWF's relative humidity, over ice when cold and over water when warm
    latex: \mathrm{RH}_\mathrm{mixed}
    input:
      above: -0.2
      at_most: 5
      slip: It is probably a percentage; write it with its sign, as in '150 %'.
      slip_above: 5
      span: [0, 3]
      read_by: RH_i/from_RH_mixed
      implies: RH_i/from_RH_mixed
  q_v:
    unit: 1
    description: specific humidity, the mass of vapour per mass of moist air
    latex: q_\mathrm{v}
    input:
      above: -0.001  # model fields stray a little below 0, which counts as dry air
      at_most: 0.1  # saturated air at 50 °C and one atmosphere holds 0.08
      slip: It is probably in g/kg; write it with its unit, as in '0.2 g/kg'.
      slip_above: 0.1
      span: [1e-8, 0.01]
      read_by: RH_i/from_specific_humidity
      implies: RH_i/from_specific_humidity
  p_air:
    unit: Pa
    description: pressure of the air
    latex: p_\mathrm{air}
    input:
      above: 0 Pa
      at_most: 1 MPa  # beyond this, moist air is no ideal gas
      slip: The pressure in a drop is p_liquid.
      slip_above: 1 MPa
      span: [1000 Pa, 110000 Pa]
      read_by: RH_i/from_specific_humidity

  # Last of the inputs, since it has a default and function() takes them in this order
  p_liquid:
    unit: Pa
    description: absolute pressure in the drop
    latex: p_\mathrm{liquid}
    input:
      default: 101325 Pa
      above: 0 Pa
      slip: Is it a gauge pressure?
      span: [101325 Pa, 200 MPa]
      # Up to here, the freezing line of IAPWS G12-15 moves by under 0.04 K.
      negligible: [0 Pa, 0.5 MPa]

  # Results
  J:
    unit: 1/m^3/s
    description: homogeneous ice nucleation rate, per volume of liquid
    latex: J
    default: koop_murray_2016
    unfavoured: zero
    logarithmic: true
  N_germ:
    unit: 1/m^3
    description: mean number of critical germs, per volume of liquid
    latex: N_\mathrm{germ}
    default: o_wood_2016
    unfavoured: zero
    logarithmic: true

  J_solution:
    unit: 1/m^3/s
    description: nucleation rate in a solution, worked out from a rate J for pure water
    latex: J_\mathrm{solution}
    default: lambda_approach
    unfavoured: zero
    logarithmic: true
  S_crit:
    unit: 1
    description: saturation ratio over ice at which haze drops freeze
    latex: S_\mathrm{crit}
    default: ren_mackenzie_2005

  # The three factors of a classical rate
  prefactor:
    unit: 1/m^3/s
    description: factor in front of the exponentials of both barriers, dG_act and dG_crit
    latex: C_\mathrm{prefac}
    default: attempt_frequency
    logarithmic: true
  dG_act:
    unit: J
    description: activation energy for one molecule to cross the ice-water interface
    latex: \Delta G_\mathrm{act}
    aliases: [dG_diff]
    default: from_diffusivity
  dG_crit:
    unit: J
    description: work of forming a critical germ
    latex: \Delta G_\mathrm{crit}
    default: sphere
    unfavoured: infinite

  # Driving force
  dmu:
    unit: J
    description: free energy released by each molecule that joins the ice
    latex: \Delta\mu
    default: pure_water
    favoured: [dmu > 0]
  S_i:
    unit: 1
    description: saturation ratio of pure liquid water over the ice that nucleates
    latex: S_\mathrm{i}
    default: stacking_disordered
    favoured: [S_i > 1]
  a_w_ice:
    unit: 1
    description: water activity of a solution in equilibrium with hexagonal ice
    latex: a_\mathrm{w,ice}
    default: koop_zobrist_2009
  e_sw:
    unit: Pa
    description: saturation vapour pressure over liquid water
    latex: e_\mathrm{sw}
    default: murphy_koop_2005
    logarithmic: true
  e_si:
    unit: Pa
    description: saturation vapour pressure over hexagonal ice
    latex: e_\mathrm{si}
    default: murphy_koop_2005
    logarithmic: true
  e_solution:
    unit: Pa
    description: vapour pressure of water over a solution
    latex: e_\mathrm{solution}
    default: luo_1995
    logarithmic: true
  dH_m:
    unit: J/mol
    description: enthalpy of melting of hexagonal ice
    latex: \Delta H_\mathrm{m}
    default: koop_murray_2016

  # Interfaces
  sigma_iw:
    unit: J/m^2
    description: interfacial tension between ice and water
    latex: \sigma_\mathrm{iw}
    default: koop_murray_2016
    requires: [sigma_iw > 0]
  sigma_wa:
    unit: J/m^2
    description: surface tension of water against air
    latex: \sigma_\mathrm{wa}
    default: pruppacher_klett_1997
    requires: [sigma_wa > 0]
  sigma_ia:
    unit: J/m^2
    description: surface tension of ice against air
    latex: \sigma_\mathrm{ia}
    default: hale_plummer_1974
    requires: [sigma_ia > 0]
  Ke:
    unit: 1
    description: Kelvin factor, by which a drop's curvature raises its vapour pressure
    latex: \mathrm{Ke}
    default: sphere
  Gamma_w:
    unit: 1
    description: surface excess of water at the ice-water interface, in molecular layers
    latex: \Gamma_\mathrm{w}
    default: spaepen_1975
    requires: [Gamma_w > 0]
  s_lattice:
    unit: 1
    description: geometric constant s of the ice lattice; a germ of n molecules has s n^(2/3) at its surface
    latex: s
    default: barahona_2014
    requires: [s_lattice > 0]
  f_transfer:
    unit: 1
    description: probability that a molecule crosses the ice-water interface, the ratio of its diffusivity there to the bulk's
    latex: f
    default: barahona_2015
    logarithmic: true
  W_diss:
    unit: J
    description: work dissipated in rearranging molecules as one crosses the ice-water interface
    latex: W_\mathrm{diss}
    default: barahona_2015

  # The critical germ
  r_crit:
    unit: m
    description: radius of the critical germ
    latex: r_\mathrm{crit}
    default: gibbs_thomson
    unfavoured: infinite
  A_crit:
    unit: m^2
    description: surface area of the critical germ
    latex: A_\mathrm{crit}
    default: sphere
    unfavoured: infinite
  n_crit:
    unit: 1
    description: number of molecules in the critical germ
    latex: n_\mathrm{crit}
    default: from_barrier
    unfavoured: infinite
  Z:
    unit: 1
    description: Zeldovich factor
    latex: Z
    default: zeldovich_1942
    unfavoured: zero
  n_s:
    unit: 1/m^2
    description: number of water molecules in contact with unit area of the germ
    latex: n_\mathrm{s}
    default: pruppacher_klett_1997
    requires: [n_s > 0]

  # Bulk properties
  N_l:
    unit: 1/m^3
    description: number density of molecules in liquid water
    latex: N_\mathrm{l}
    default: from_density
    requires: [N_l > 0]
  rho_w:
    unit: kg/m^3
    description: density of liquid water
    latex: \rho_\mathrm{w}
    default: koop_murray_2016
    requires: [rho_w > 0]
  rho_i:
    unit: kg/m^3
    description: density of ice
    latex: \rho_\mathrm{i}
    default: murray_jensen_2010
    requires: [rho_i > 0]
  v_ice:
    unit: m^3
    description: volume of one molecule in ice
    latex: v_\mathrm{ice}
    default: from_density
    requires: [v_ice > 0]
  D:
    unit: m^2/s
    description: self-diffusion coefficient of liquid water
    latex: D
    default: koop_murray_2016
    requires: [D > 0]
    logarithmic: true
  eta:
    unit: Pa*s
    description: dynamic viscosity of liquid water
    latex: \eta
    default: dehaoui_2015
    requires: [eta > 0]
    logarithmic: true
  tau:
    unit: s
    description: dielectric relaxation time of liquid water
    latex: \tau
    default: ellison_2007
    requires: [tau > 0]
    logarithmic: true
