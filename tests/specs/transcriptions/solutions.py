"""Humidity, solutions and pressure. Model-made together with their specs, so not blind: they guard against later slips.

The check values that they meet were calculated before either, by other code.
"""

import numpy as np
from numpy import exp, log, pi, sqrt
from numpy.polynomial.polynomial import polyval

from .common import N_A, M, R, h, k, transcribes
from .ickes_2015 import dg_khvorostyanov_sassen
from .koop_murray_2016 import P_h, P_l


@transcribes("sigma_wa/iapws_2014")
def surface_tension(T):
    u = 1 - T / 647.096
    return 0.2358 * u**1.256 * (1 - 0.625 * u)


@transcribes("Ke/sphere")
def kelvin(T, r_drop):
    return exp(2 * surface_tension(T) * M / (1000 * R * T * r_drop))


@transcribes("a_w/from_RH_i_curved")
def curved(T, RH_i, r_drop):
    return RH_i * P_h(T) / P_l(T) / kelvin(T, r_drop)


@transcribes("RH_i/from_specific_humidity")
def from_specific_humidity(T, q_v, p_air):
    mixing_ratio = q_v / (1 - q_v)
    return p_air * mixing_ratio / (287.0597 / 461.5250 + mixing_ratio) / P_h(T)


@transcribes("RH_i/from_RH_mixed")
def from_mixed_phase(T, RH_mixed):
    """With Tetens's vapour pressures, as the IFS has them. The spec takes the model's own."""
    water = 611.21 * exp(17.502 * (T - 273.16) / (T - 32.19))
    ice = 611.21 * exp(22.587 * (T - 273.16) / (T + 0.7))
    liquid_share = ((np.clip(T, 250.16, 273.16) - 250.16) / 23) ** 2
    return RH_mixed * (liquid_share * water + (1 - liquid_share) * ice) / ice


@transcribes("p_liquid/laplace")
def laplace(T, r_drop):
    return 101325 + 2 * surface_tension(T) / r_drop


def weight_percent(molality, molar_mass):
    return 100 / (1 + 1 / (molality * molar_mass))


@transcribes("a_w/sodium_chloride")
def sodium_chloride(molality):
    return polyval(weight_percent(molality, 0.05844), [1, -6.366e-3, 8.624e-5, -1.158e-5, 1.518e-7])


@transcribes("a_w/ammonium_sulfate")
def ammonium_sulfate(molality):
    return polyval(weight_percent(molality, 0.13214), [1, -2.715e-3, 3.113e-5, -2.336e-6, 1.412e-8])


@transcribes("a_w/sulfuric_acid")
def sulfuric_acid(T, mass_fraction):
    w, w_h = mass_fraction, 1.4408 * mass_fraction
    ln_hPa = 23.306 - 5.3465 * w + 12 * w * w_h - 8.19 * w * w_h**2 + (-5814 + 928.9 * w - 1876.7 * w * w_h) / T
    return 100 * exp(ln_hPa) / P_l(T)


@transcribes("mass_fraction/tabazadeh_1997")
def acid_fraction(T, a_w):
    if a_w < 0.05:
        rows = (
            (12.37208932, -0.16125516114, -30.490657554, -2.1133114241),
            (13.455394705, -0.1921312255, -34.285174607, -1.7620073078),
        )
    elif a_w <= 0.85:
        rows = (
            (11.820654354, -0.20786404244, -4.807306373, -5.1727540348),
            (12.891938068, -0.23233847708, -6.4261237757, -4.9005471319),
        )
    else:
        rows = (
            (-180.06541028, -0.38601102592, -93.317846778, 273.88132245),
            (-176.95814097, -0.36257048154, -90.469744201, 267.45509988),
        )
    cold, warm = (A * a_w**B + C * a_w + D for A, B, C, D in rows)
    molality = cold + (warm - cold) * (T - 190) / 70
    return weight_percent(molality, 0.098) / 100


@transcribes("e_sw/tabazadeh_1997")
def e_water_tabazadeh(T):
    return 100 * exp(polyval(1 / T, [18.452406985, -3505.1578807, -330918.55082, 12725068.262]))


@transcribes("a_w/from_melting_point")
def from_melting_point(T_melt):
    return P_h(T_melt) / P_l(T_melt)


@transcribes("J/pincflow_linear")
def pincflow(T, a_w):
    return 10 ** (-62.192670609121556 + 254.77490427507394 * (a_w - P_h(T) / P_l(T)) - 1.522)


@transcribes("sigma_iw/espinosa_2018")
def sigma_espinosa(T):
    return 1e-3 * polyval(T - 273.15, [29.986, 0.25559, -1.0465e-3, -4.6503e-6, 2.9065e-7])


@transcribes("dmu/espinosa_2018")
def dmu_espinosa(T):
    return 4184 / N_A * polyval(T - 273.15, [3.5032e-4, -4.6013e-3, -2.3187e-5, 6.9536e-8])


@transcribes("rho_i/espinosa_2018")
def rho_espinosa(T):
    return 906 - 0.14 * (T - 273.15)


@transcribes("J/espinosa_2018")
def espinosa(T):
    volume = M / N_A / rho_espinosa(T)
    barrier = 16 * pi * volume**2 * sigma_espinosa(T) ** 3 / (3 * dmu_espinosa(T) ** 2)
    return exp(polyval(T - 273.15, [91.656, 0.11729, -8.1401e-4]) - barrier / (k * T))


@transcribes("sigma_iw/khvorostyanov_sassen_1998")
def sigma_khvorostyanov(T):
    return 1e-3 * (28 + 0.25 * (T - 273.15))


@transcribes("J/khvorostyanov_sassen_1998")
def khvorostyanov_sassen(T, a_w=1.0):
    t, sigma = T - 273.15, sigma_khvorostyanov(T)
    latent_heat = 4186.8 * (79.7 + 0.708 * t - 2.5e-3 * t**2)
    radius = 2 * sigma / (900 * (latent_heat * log(273.15 / T) + R * T / M * log(a_w)))
    barriers = 4 * pi * sigma * radius**2 / 3 + dg_khvorostyanov_sassen(T)
    return 2 * 5.85e18 * (1000 / 900) * (k * T / h) * sqrt(sigma / (k * T)) * exp(-barriers / (k * T))


transcribes("S_crit/ren_mackenzie_2005")(lambda T: 2.349 - T / 259)
transcribes("S_crit/ifs_meso_nh")(lambda T: 2.583 - np.clip(T, 180, 240) / 207.83)
transcribes("S_crit/echam_ham")(lambda T: 2.418 - np.clip(T, 170, 240) / 245.68)
transcribes("S_crit/pincflow_linear")(lambda T: 2.27697 - 3.47231e-3 * T)
transcribes("S_crit/pincflow_quadratic")(lambda T: polyval(T, [1.67469, 2.28125e-3, -1.36989e-5]))
