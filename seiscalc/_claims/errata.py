"""The causes of the adverse verdicts: each is the first equation or input from which some follow.

A cause has the key of its row, where it has one. The texts are Markdown and hold no measured
number; the rows under a cause give those.
"""

from dataclasses import dataclass
from enum import StrEnum


class Kind(StrEnum):
    ASSUMPTION = "Assumptions"
    DERIVATION = "Steps of a derivation"
    REMARK = "Remarks in the text"
    SLIP = "Inputs and misprints"


@dataclass(frozen=True, kw_only=True)
class Cause:
    """What is printed, what is right, what that changes for a user, and the cell that shows it."""

    kind: Kind
    title: str
    printed: str
    right: str
    effect: str
    cell: str


CAUSES = {
    "inverse-4.7": Cause(
        kind=Kind.ASSUMPTION,
        title="Inverse (4.7): the energy closure",
        printed="The focus slips by its own size, and the work $M/2$ done in it all leaves as "
        "waves. With the covariance condition, this fixes the duration $T$ and the moment $M$.",
        right="Recorded earthquakes radiate a far smaller share of their moment, and last far "
        "longer. The far-field equation (2.5), in which the duration is used, is exact.",
        effect=r"The two examples of Vrancea come within 0.2 and 0.6 of the institute's "
        r"magnitudes. On the records that we tried, the closed form is more than one unit too low; "
        r"with a measured duration in (2.5), they give good magnitudes.",
        cell="check-records",
    ),
    "inverse-5.5": Cause(
        kind=Kind.ASSUMPTION,
        title="Inverse (5.5): the covariance condition",
        printed="The ray to the station is assumed to lie in the plane of the fault's normal and "
        "slip, so that one station determines the tensor. Near-field (29) assumes the like.",
        right="A whole family of faults gives the same readings at one station, and the condition "
        "selects the smallest. It is the true one only if the station happens to lie in that "
        "plane. All the algebra that follows is exact.",
        effect="A mechanism from one station is better than a guess, but can be far off with no "
        "sign of it. Two stations and a zero trace determine the tensor with no such condition.",
        cell="check-covariance",
    ),
    "secondary-35": Cause(
        kind=Kind.ASSUMPTION,
        title="Secondary (35): the reacting layer",
        printed="A thin layer reacts with a force that cancels the elastic one. It returns P as P "
        "and S as S, and the paper expects a free surface to do the same to a short pulse.",
        right="A free surface converts P into S at once, in a proportion that does not depend on "
        "the frequency, and so for a pulse of any length. The paper's integrals for the layer, and "
        "its (67), do follow from the model.",
        effect="The model gives the order of size of the surface motion, but has no converted "
        "waves and no Rayleigh wave. For waveforms, use the exact half-space.",
        cell="check-plane-waves",
    ),
    "inverse-1.4": Cause(
        kind=Kind.DERIVATION,
        title="Inverse (1.4): two coefficients of the near field",
        printed=r"The shells that fall as $1/R^2$ have the terms $\tfrac12(M_0-9M_4)\mathbf n$, "
        r"here and in Near-field (6) and (9). Near-field says that they come from a regularisation "
        r"of the potentials.",
        right=r"The regularised field no longer solves the wave equation (1.3). That equation, and "
        r"Secondary's own (17), give $(M_0-6M_4)\mathbf n$. The terms across the ray are exact, "
        r"and so is the whole for an explosion.",
        effect="It matters within some ten pulse lengths of the source. The inversion uses the far "
        "field only, and is not affected.",
        cell="check-near-field",
    ),
    "near-field-17": Cause(
        kind=Kind.DERIVATION,
        title="Near-field (17): the static field near the epicentre",
        printed=r"The expansion has $4(1-2\sigma)\overline M_{33}$ in $u_\alpha$, and "
        r"$2(3-2\sigma)\overline M_{33}$ and the tilt $\overline M_{3\alpha}x_\alpha/2\pi|z_0|^3$ "
        "in $u_3$.",
        right=r"The paper's own (14) and (15), which are exact, give $3(5-2\sigma)$, $7-2\sigma$ "
        r"and three times that tilt. The printed uplift at the epicentre is exact if its "
        r"$\overline M_0$ stands for $\overline M_{11}+\overline M_{22}$, which may be the origin.",
        effect="The depth (19) comes out too small, and (27) and (35) change. With the right "
        "coefficients the depth is simply the uplift over the mean radial strain, for any tensor.",
        cell="check-expansion",
    ),
    "secondary-17-between": Cause(
        kind=Kind.DERIVATION,
        title="Secondary, after (17): the motion between the fronts",
        printed="The displacement between the P and S fronts solves the homogeneous wave equation, "
        "and can be removed. The near field of the other papers omits it too.",
        right="What would be subtracted has a kink on each front, and is no solution there. "
        "Equation (17) as it stands, with this motion, is the complete exact solution.",
        effect="Nothing far from the source. Close to it the motion is as large as the shells, and "
        "for a lasting slip it carries part of the permanent offset.",
        cell="check-fronts",
    ),
    "secondary-22": Cause(
        kind=Kind.DERIVATION,
        title="Secondary (22): the terms on the front",
        printed=r"The coefficients of $c_lt/R$ are 2, 8 and 5. Then $R=c_lt$ is put into them, "
        r"which leads to a far field (25) with the factor $1/2\pi$.",
        right=r"Differentiating (15) gives 3, 15 and 6, and the term in $(R-c_lt)\,\delta''$ must "
        r"be kept, since it equals $-2\delta'$. The result has $1/4\pi$, as in Inverse, Elastic "
        r"and Near-field.",
        effect=r"The far field (25), and the secondary waves made from it, are to be halved. Their "
        r"shapes and radiation patterns stay as they are.",
        cell="check-fronts",
    ),
    "secondary-53": Cause(
        kind=Kind.DERIVATION,
        title="Secondary (53): the coefficients of the tail",
        printed=r"With $w=r_0^2/R_0^2$, $A=\tfrac{105}2w^3+35w^2+\tfrac{15}2w-1$ and "
        r"$B=35w^2-14w+1$.",
        right=r"The paper's expansion (50) gives $A=\tfrac{105}2w^3-70w^2+\tfrac{45}2w-1$ and "
        r"$B=21w^2-14w+1$. They tend to 4 and 8, so (54) has 12, 2 and 80.",
        effect="The tail is fainter than printed. It does fall as $t^{-5}$.",
        cell="check-tail",
    ),
    "secondary-55": Cause(
        kind=Kind.DERIVATION,
        title="Secondary (55): the greatest displacement",
        printed="The late-time formula, extended back to the first arrival, grows as $1/r^4$ "
        "towards the epicentre.",
        right="That growth comes from the expansion (50), which is good at late times only. The "
        "integrals (42) and (48) stay finite at the epicentre.",
        effect="Equation (55) should not be used for the size of the motion near the epicentre.",
        cell="check-tail",
    ),
    "secondary-43-delay": Cause(
        kind=Kind.REMARK,
        title="Secondary, after (43): the delay of the main shock",
        printed="The secondary waves begin at $t=R/c$, later than the primary wave, because that "
        "wave's ring outruns them along the surface.",
        right="The time $R/c$ is right, but it is also that of the primary wave: the nearest "
        "secondary source is the ground under the station itself.",
        effect="In this paper's model the strongest secondary motion comes with P and with S, and "
        "makes no separate main shock. We cannot check the shape of the later model that "
        "Near-field quotes.",
        cell="check-main-shock",
    ),
    "near-field-2-stokes": Cause(
        kind=Kind.REMARK,
        title="Near-field, section 2: Stokes's solution",
        printed=r"Since $M_{ij}\partial_j$ does not commute with the coordinates, it cannot simply "
        r"be "
        "applied to Stokes's solution, and the waves have to be derived anew.",
        right="It does commute with the wave equation, whose coefficients are constant. Applied to "
        "the whole of Stokes's solution, it gives the exact waves.",
        effect="None, but that this route offers a short check of the near field.",
        cell="check-stokes",
    ),
    "vrancea-2016-orthogonality": Cause(
        kind=Kind.REMARK,
        title="Vrancea, section 9: why the magnitude of 2016 is low",
        printed="The difference from the institute's magnitude arises from P and S not being "
        "perpendicular.",
        right="Equation (11) holds only the lengths of the two amplitudes, and not their angle.",
        effect="Better readings of the angle will not raise the magnitude. The printed distance "
        "does: with it, the result lies within the institute's error bar.",
        cell="check-2016",
    ),
    "secondary-65-extrema": Cause(
        kind=Kind.REMARK,
        title="Secondary, after (65): the extrema of the volume source's wave",
        printed=r"The bracket of (65) has the extrema $\mp(a^3/24-2cta^2)$.",
        right=r"Far from the source they are $\mp cta^2/2$, at the places that the paper gives.",
        effect="None: (65) itself is exact, and nothing is derived from the extrema.",
        cell="check-volume-source",
    ),
    "vrancea-2018-longitude": Cause(
        kind=Kind.SLIP,
        title="Vrancea, section 8: the longitude of Cernavodă",
        printed="The station is at 28.3° E.",
        right="It is at 28.03° E, and the paper's results were computed with that value.",
        effect="Only a reader who repeats the example needs the correction.",
        cell="check-2018",
    ),
    "vrancea-2016-latitude": Cause(
        kind=Kind.SLIP,
        title="Vrancea, section 9: the position used for 2016",
        printed=r"The coordinates, $x_1$ and $\mathbf n$ agree with each other, but do not give "
        r"the "
        "printed results.",
        right="The results are reproduced if the difference of latitude is 0.36° in place of "
        "1.36°. We infer this from the numbers alone; the authors may know better.",
        effect="For the printed position the magnitude is a little higher, P and S are further "
        "from perpendicular, and the tensor differs.",
        cell="check-2016",
    ),
    "vrancea-2016-m": Cause(
        kind=Kind.SLIP,
        title="Vrancea (32): the sign of $m_2$",
        printed="The second component is −0.57.",
        right="The printed tensor (33) needs +0.57.",
        effect="None on the other results.",
        cell="check-2016",
    ),
    "vrancea-3-mean": Cause(
        kind=Kind.SLIP,
        title="Vrancea, section 3: the second wing",
        printed="The wings are 0.14 and 0.8 cm, with the mean 0.11 cm.",
        right="The second is 0.08 cm.",
        effect="None.",
        cell="check-procedure",
    ),
    "vrancea-abstract": Cause(
        kind=Kind.SLIP,
        title="Vrancea, abstract: the date",
        printed="The first earthquake was on 10 October 2018.",
        right="It was on 28 October, as the title says.",
        effect="None.",
        cell="check-procedure",
    ),
    "near-field-9-factor": Cause(
        kind=Kind.SLIP,
        title="Near-field (9) to (11): a factor $1/T$",
        printed="The near-field amplitudes have $T$ in their denominators.",
        right="Equation (6) and the units give none, and Inverse (2.2) has none.",
        effect="Multiply these amplitudes by $T$.",
        cell="check-near-field",
    ),
    "secondary-60": Cause(
        kind=Kind.SLIP,
        title="Secondary (60): the first bracket",
        printed=r"It is $3m_{i3}-\delta_{i3}m_{jj}$.",
        right=r"It is $\delta_{i3}(3m_{33}-m_{jj})$; the vertical component is the same.",
        effect="The horizontal tail of the $t$ wave has no term in $A$.",
        cell="check-tail",
    ),
}
