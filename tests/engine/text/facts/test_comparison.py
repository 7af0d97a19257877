# ruff: noqa: E501
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.text.facts import compare_facts, read_facts
from engine.text.facts.repair import repaired

# French | sound translations | translations with one wrong fact. Several are parted by a semicolon and a space.
AMOUNTS = """
3 M€ | €3 million; €3m; EUR 3 million; 3 million euros; €3,000,000; €3M | €3 billion; €3; $3 million; €3bn; €3k
15 k€ | €15,000; €15k; EUR 15 thousand | €15; €15 million
2,5 Md€ | €2.5 billion; €2.5bn; €2,500 million | €2.5 million; €25 billion
1,2 milliard d'euros | €1.2 billion; 1.2 billion euros | €1.2 million; $1.2 billion
un million et demi de dollars | $1.5 million; one and a half million dollars | $1 million; $1.5 billion
de 2 à 3 millions d'euros | €2 to 3 million; from €2 million to €3 million; €2–3 million | €2 to 4 million
40 € | €40; 40 euros; EUR 40; €40.00; forty euros | $40; £40; 40; €400; €40.50
1 250,50 $ CA | C$1,250.50; CAD 1,250.50; $1,250.50 | US$1,250.50; €1,250.50; C$1,250.05
CHF 1'250.50 | CHF 1,250.50; 1,250.50 Swiss francs | EUR 1,250.50; CHF 125,050
500 000 FCFA | 500,000 CFA francs; XOF 500,000 | €500,000
200 livres sterling | £200; GBP 200 | €200
un solde de -250 € | a balance of -€250; a balance of €-250; a balance of minus €250 | a balance of €250
un solde de -250 € | a balance of (€250); a balance of −€250 | a balance of -€520
une variation de −3,2 % | a change of −3.2%; a change of -3.2 per cent | a change of 3.2%; a change of +3.2%
−18 °C | −18 °C; -18°C; minus 18 degrees Celsius; 18 degrees below zero; 0 °F | 18 °C; −18 °F
entre +2 °C et +8 °C | between 2°C and 8°C; between 2 and 8 °C; at 2-8°C | between 2°C and -8°C; between 8°C and 2°C
un four à 180 °C | an oven at 350 °F; an oven at 180 °C (350 °F) | an oven at 180 °F
5 mg | 5 mg; 5mg; five milligrams; 0.005 g | 5 g; 5 µg; 5 ml; 50 mg; 0.5 mg; 5
50 µg | 50 mcg; 50 μg; 50 micrograms; 0.05 mg | 50 g; 50 mg
0,5 mg/kg | 0.5 mg/kg; 0.5 mg per kg; .5 mg/kg | 0.5 mg; 5 mg/kg; 0.5 g/kg; 0.5 mg/g
1,26 g/L | 1.26 g/l; 126 mg/dL | 1.26 g/dL; 1.26 mg/L
10 000 UI | 10,000 IU; 10,000 international units | 1,000 IU; 10,000 mg
10⁶ cellules | 10⁶ cells; 10^6 cells; one million cells; 1 × 10⁶ cells; 1e6 cells | 10 cells; 106 cells; 10⁵ cells
2,5 × 10⁻³ mol | 2.5 × 10⁻³ mol; 2.5 mmol | 2.5 × 10³ mol
1,250 kg | 1.250 kg; 1.25 kg; 1,250 g | 1,250 kg
½ litre | ½ litre; half a litre; 0.5 l; 1/2 liter; 500 ml | 12 litre; 1 litre
120 m² | 120 m²; 120 square metres; 120 sq m; 1,292 sq ft | 120 m; 120 m2; 120 m³; 120 sq ft
10 km | 10 kilometers; 6.2 miles; 6 miles; 10,000 m | 10 miles; 10 m
90 km/h | 90 km/h; 90 kph; 56 mph; 90 kilometres an hour | 90 mph; 90 km/s
16 Go | 16 GB; 16 gigabytes | 16 MB
230 V, 50 Hz | 230 V, 50 Hz; 230 volts, 50 hertz | 50 V, 230 Hz; 230 W, 50 Hz
3 500 kWh | 3,500 kWh; 3.5 MWh; 3,500 kilowatt-hours | 3,500 kW; 3,500 MWh
3,5 % | 3.5%; 3.5 percent; 3.5 per cent | 3,5%; 35%; 3.5‰; 3.5
25 points de base | 25 basis points; 25 bps; 0.25% | 25%
trente jours | thirty days; 30 days; 30 calendar days; a thirty-day period | thirteen days; thirty months; 3 days
trente (30) jours | thirty (30) days; 30 days | thirty (13) days; thirty (30) weeks; twenty (30) days
5 jours ouvrés | 5 working days; five business days | 5 weeks; 5 calendar days
quinze jours | two weeks; a fortnight; fifteen days | five days; fifteen weeks
un an | one year; a year; 12 months; twelve months | two years; one month
dix-huit mois | 18 months; a year and a half | 8 months; 18 years
quatre-vingt-dix-sept jours | 97 days; ninety-seven days | 87 days; eighty-seven days
soixante et onze voix | seventy-one votes | sixty-one votes
deux mille trois cent cinquante euros | €2,350; two thousand three hundred and fifty euros | €2,315
le troisième étage | the third floor; the 3rd floor | the fourth floor
les deux tiers des voix | two-thirds of the votes; two thirds of the votes; 2/3 of the votes | one third of the votes
les trois quarts des voix | three quarters of the votes; 75% of the votes | two-thirds of the votes
au XIXe siècle | in the 19th century; in the nineteenth century | in the 18th century
à 65 ans | at 65; at age 65; at the age of 65 | at 56; at 65 months
850 € par mois | €850 per month; €850 a month; €850 monthly; €850/month | €850 per year; €850; €850 weekly
deux fois par jour | twice a day; twice daily; two times per day | twice a week; three times a day; once a day
100 € HT | €100 excl. VAT; €100 before tax; €100 plus VAT | €100 incl. VAT; €100 including tax
100 € TTC | €100 incl. VAT; €100 including all taxes | €100 excluding VAT
Le loyer est de 850 € et les charges de 50 €. | Rent is €850 and charges €50.; Charges are €50 and rent €850. | Rent is €50 and charges €850.
5 mg pendant 10 jours | 5 mg for 10 days; for 10 days, 5 mg | 10 mg for 5 days
le paragraphe 1 de l'article 9 | Article 9, paragraph 1; paragraph 1 of Article 9 | paragraph 9 of Article 1
un capital de 10.000 euros | a capital of €10,000 | a capital of €10
3,25 % l'an | 3.25% per annum; an annual 3.25% | 3.25% per month
12,4 MEUR | EUR 12.4m; €12.4 million | €12.4 billion
3 € 50 | €3.50 | €3.05
une fièvre à 38°5 | a fever of 38.5°C | a fever of 39.5°C
500 mg 3 fois/jour | 500 mg three times daily; 500 mg t.i.d. | 500 mg three times weekly; 500 mg b.i.d.
100 Mbit/s | 100 Mbps | 100 Gbps; 100 MB/s
24 h/24, 7 j/7 | 24/7; 24 hours a day, 7 days a week; around the clock | 24 hours a day, 5 days a week
le genou gauche | the left knee | the right knee
une hausse de 5 % | a 5% increase; a rise of 5% | a 5% decrease; a fall of 5%
"""
COMPARISONS = """
≤ 25 °C | ≤ 25 °C; at most 25 °C; 25 °C or below; no more than 25 °C; up to 25 °C | 25 °C; ≥ 25 °C; < 25 °C
± 2 mm | ±2 mm; +/- 2 mm; plus or minus 2 mm | 2 mm
p < 0,05 | p < 0.05; p<.05 | p > 0.05; p = 0.05
au moins 18 ans | at least 18; 18 or over; a minimum of 18 years | at most 18; more than 18; 18 years
moins de 3 jours | less than 3 days; under 3 days; fewer than three days | more than 3 days; 3 days
il ne doit pas dépasser 5 kg | it must not exceed 5 kg; it must be at most 5 kg; it must be 5 kg or less | it must exceed 5 kg
supérieur ou égal à 10 | greater than or equal to 10; ≥ 10; 10 or more | less than or equal to 10; greater than 10
jusqu'à 500 € | up to €500; a maximum of €500 | at least €500
avant le 3 mars | before 3 March; by 3 March; prior to March 3 | after 3 March
"""
DATES = """
le 3 mars 2025 | on 3 March 2025; on March 3rd, 2025; on 03/03/2025; on 3 Mar. 2025 | on 3 May 2025; on 3 March 2052
le 1er août | on 1 August; on August 1st; on the first of August | on 1 April; on 2 August
le 14/07/2024 | on 14/07/2024; on 07/14/2024; on 14 July 2024; on 2024-07-14 | on 14 June 2024; on 14/06/2024
le 03/05/21 | on 3 May 2021; on 05/03/21 | on 5 March 2021
du 6 au 10 mai | from 6 to 10 May; May 6–10 | from 10 to 6 May; from 6 to 10 March
du 3 mars au 5 avril | from 3 March to 5 April | from 3 April to 5 March; from 5 March to 3 April
le mardi | on Tuesday; on Tuesdays | on Thursday; on that day
du lundi au vendredi | Monday to Friday; Mon–Fri; on weekdays | Monday to Saturday; Friday to Monday
en mai | in May | in March; when you may
à 14 h 30 | at 14:30; at 2:30 pm; at 2.30 p.m.; at 2:30; at half past two | at 2:30 am; at 14:03; at 4:30 pm
à 9 h | at 9 am; at 9:00; at nine o'clock; at 09:00; at 9 | at 9 pm; at 10 am
de 9 h à 17 h | from 9 am to 5 pm; 9 to 5; 9:00–17:00 | from 9 am to 7 pm; from 9 am to 5 am
à 8 heures du soir | at 8 pm; at eight in the evening; at 20:00 | at 8 am
à midi | at noon; at 12 pm; at 12:00 | at midnight; at 12 am
en 1 h 30 | in 90 minutes; in an hour and a half; in 1.5 hours; in 1 hour 30 minutes | in 30 minutes
sous 48 h | within 48 hours; within two days | within 48 days; within 24 hours
"""
NEGATIONS = """
Vous ne pouvez pas rester. | You cannot stay.; You can’t stay.; You are unable to stay. | You can stay.
Vous pouvez rester. | You can stay. | You cannot stay.; You can never stay.
Votre accès est impossible. | You cannot enter.; Access is impossible. | You can enter.; Access is possible.
Le stationnement est interdit. | No parking.; Parking is prohibited.; Parking is not allowed. | Parking is allowed.
Le bailleur ne peut résilier le bail. | The lessor may not end the lease. | The lessor may end the lease.
Aucun remboursement ne sera fait. | No refund will be made.; Refunds will not be made. | A refund will be made.
Nul ne peut y entrer. | No one may enter. | Anyone may enter.
Il ne travaille plus ici. | He no longer works here.; He has stopped working here. | He works here.
Nous ne signons pas le contrat. | We won’t sign the contract.; We decline to sign the contract. | We are signing the contract.
Ce n'est pas impossible. | It is possible.; It is not impossible. | It is impossible.
À défaut de paiement, le bail prend fin. | If it is not paid, the lease ends.; Failing payment, it ends. | If it is paid, the lease ends.
Absence de fièvre. | No fever. | Fever.
Ne pas avaler. | Do not swallow. | Swallow.
Il part sans préavis. | He leaves without notice.; He leaves with no notice. | He leaves with notice.
Le produit est non remboursable. | The product is non-refundable. | The product is refundable.
Le contrat est valide. | The contract is valid. | The contract is invalid.; The contract is not valid.
Ce moyen est irrecevable. | This plea is inadmissible.; This plea is not admissible. | This plea is admissible.
Il ne fume ni ne boit. | He neither smokes nor drinks.; He does not smoke or drink. | He smokes and drinks.
Il ne reste que deux places. | Only two seats are left.; There are just two seats left. | Two seats are not left.
Elle ne signe pas et il ne paie pas. | She does not sign and he does not pay. | She signs and he does not pay.
N'oubliez pas de signer. | Remember to sign.; Be sure to sign.; Don't forget to sign. | Forget to sign.
N'hésitez pas à nous écrire. | Feel free to write to us.; Please write to us. | Hesitate to write to us.
Ce champ n'est pas obligatoire. | This field is optional. | This field is mandatory.
Le magasin n'est pas ouvert. | The shop is closed. | The shop is open.
Prévenez-nous sans délai. | Tell us immediately.; Tell us without delay. | Tell us with delay.
Partez avant qu'il ne pleuve. | Leave before it rains. | Do not leave while it is dry.
Faites un pas en avant. | Take a step forward. | Do not take a step forward.
Il est non seulement beau, mais utile. | It is both handsome and useful.; It is not only handsome but useful. | It is not handsome, and not useful.
"""
CODES = """
le rapport RGAA | the RGAA report; the accessibility report | the RGAB report
la TVA et l'ONU | VAT and the UN; value added tax and the United Nations | VAT and the UK; VAR and the UN
un fichier PDF | a PDF file | a PNG file; a file
la CIM-10 | ICD-10 | ICD-11
4 rue des Lilas, 75 011 Paris | 4 rue des Lilas, 75011 Paris; 4 rue des Lilas, 75 011 Paris | 4 rue des Lilas, 75,011 Paris
21 000 Dijon | 21000 Dijon | 21,000 Dijon; 21001 Dijon
21 000 Français | 21,000 French people | 2,100 French people
le Cerfa n° 11580*05 | Cerfa no. 11580*05 | Cerfa no. 11580*06
l'article L. 1234-5 | Article L. 1234-5; Article L1234-5 | Article L. 1234-6; Article R. 1234-5
le 04 72 10 30 30 | 04 72 10 30 30; 04-72-10-30-30 | 04 72 10 30 31; 04 72 10 03 30
"""
CASES = [line.split(" | ") for line in (AMOUNTS + COMPARISONS + DATES + NEGATIONS + CODES).splitlines() if line]


@pytest.mark.parametrize(("french", "sound", "wrong"), CASES, ids=[case[0] for case in CASES])
def test_sound_translations_pass_and_wrong_facts_are_found(french, sound, wrong):
    assert [english for english in sound.split("; ") if compare_facts(french, english)] == []
    assert [english for english in wrong.split("; ") if not compare_facts(french, english)] == []


@pytest.mark.parametrize(
    ("french", "english", "expected"),
    [
        ("Le prix est de 40 €.", "The price is $40.", ("changed", "40 €", "$40")),
        ("sous 30 jours", "promptly", ("lost", "30 jours", None)),
        ("Il viendra.", "He will come on Monday.", ("added", None, "Monday")),
        ("de 5 à 10 mg", "from 10 to 5 mg", ("swapped", "5", "10")),
        ("Il ne viendra pas.", "He will come.", ("lost", "ne viendra pas", None)),
        ("en aou\u0302t, 5\u202fmg", "in August, 5 g", ("changed", "5\u202fmg", "5 g")),
    ],
)
def test_one_fault_is_one_difference_with_both_sides(french, english, expected):
    (difference,) = compare_facts(french, english)
    assert (difference.change, *(fact and fact.text for fact in difference[1:3])) == expected


PIECES = """1 2 0 12 30 500 000 2021 1/2 3,5 3.5 , . - − – / : h heures am pm midi noon € $ M k million mille cent et
and demi half un a one first premier mars May mai sept % ° C mg kg par per jour day ≤ < > plus de ne pas not n' e er
th ½ ⁶ 10 ^ × ( ) Paris rue TVA é İ \u0301 ٣ ² s 9e99 99999999999999999999999999999999 deux vingt XIXe siècle"""
TEXTS = st.lists(st.sampled_from([*PIECES.split(), *"     "]), max_size=12).map("".join) | st.lists(
    st.sampled_from(PIECES.split()), max_size=7
).map(" ".join)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(TEXTS, TEXTS)
def test_any_text_is_read_in_place_and_repair_makes_nothing_worse(french, english):
    for text, language in ((french, "fr"), (english, "en")):
        assert all(fact.text == text[slice(*fact.span)] != "" for fact in read_facts(text, language))
    assert len(compare_facts(french, repaired(french, english))) <= len(compare_facts(french, english))
