//! First names that are common in Belgium. They show a column of people, and judge no one's name.

use std::collections::HashSet;
use std::sync::LazyLock;

use crate::support::text::fold;

const COMMON: &str = "aaron adam adrien agnes ahmed aicha alain albert alex alexander alexandra alexandre alexis ali alice \
    alicia aline amandine amber amelie amina amine an anais andre andrea andreas angela angelique anita anja \
    ann anna anne anneke anneleen annelies annemie annick annie anthony antoine antonio arlette armand \
    arnaud arne arthur astrid audrey aurelie aurore axel ayse barbara bart beatrice ben benjamin benny \
    benoit bernadette bernard bert bianca bilal bjorn bram brecht brigitte britt bruno camille carine carla \
    carlo carlos carmen caroline catherine cecile cedric celine chantal charles charlotte chloe chris \
    christel christelle christian christiane christine christof christophe cindy claire clara claude claudia \
    claudine clement colette corinne daan daisy damien daniel daniele danielle danny dany david davy \
    delphine denis denise diana diane didier dieter dimitri dirk dominique dorien dries dylan eddy edith \
    eline eliane elias elien elisa elisabeth elise elke ella ellen elodie els emiel emile emilie emma \
    emmanuel eric erik erika erwin etienne eva eveline evelien evelyne evi fabian fabien fabienne fabrice \
    fanny fatima femke fernand fien filip finn fleur florence florian francesco francine francis francois \
    francoise frank franky frans freddy frederic frederik frieda gabriel gaetan gaston gauthier geert \
    genevieve geoffrey georges georgette gerard gerda gert gilbert gilles gino giuseppe glenn godelieve \
    greet gregory greta griet guido guillaume gunther guy hamza hanna hannah hanne hannes hans hassan heidi \
    helena helene hendrik henri herman herve hilde hubert hugo ibrahim ilse ine ines inge ingrid irene iris \
    isabel isabelle ivan jacqueline jacques jan jana janine jasper jean jeanne jeannine jef jelle jennifer \
    jenny jens jeremy jeroen jerome jessica jo joanna joel joelle joeri johan johanna john johnny joke \
    jolien jonas jonathan joost joris jos jose josee joseph josephine josette josiane jozef jules julia \
    julie julien juliette jurgen justine karel karen karim karin karine karl karolien kathleen katia katleen \
    katrien kelly kenneth kenny kevin khadija kim klaus kobe koen kris kristel kristien kristof kurt \
    laetitia lara lars laura laurence laurent lea leen lena leo leon liam lien lies liesbet liesbeth lieve \
    lieven liliane lina linda lindsay lisa lise lode loic lore lotte louis louise luc lucas lucie lucien \
    lucienne ludo ludovic lukas lut lutgarde lydia maarten madeleine magali magda manon manuel marc marcel \
    marco margaux margot marguerite maria marianne marie marieke marijke marina marine mario marion mark \
    marleen marlene marthe martine mathias mathieu mathilde matthias maud maurice max maxime mehdi mehmet \
    melanie melissa mia michael michel michele micheline michelle mieke mila milan mireille mohamed mohammed \
    monika monique muriel mustafa myriam nadia nadine nancy natacha nathalie nathan nele nelly nick nico \
    nicolas nicole niels nina noah noemie noor nora odette olivia olivier omar pascal pascale patrice \
    patricia patrick paul paula pauline peggy peter petra philip philippe pierre piet pieter quentin rachel \
    rachid raf raphael raymond rebecca rene renee richard rik rita robbe robert robin roger roland romain \
    ronald ronny roos rosa rose ruben rudi rudy sabine sabrina said sam samira samuel sander sandra sandrine \
    sara sarah saskia sebastien senne serge severine silke simon simonne sofia sofie sonia sonja sophie stef \
    stefaan stefan stefanie stephan stephane stephanie steve steven stijn suzanne sven sylvain sylvia sylvie \
    tamara tania theo therese thibault thibaut thierry thijs thomas tim timothy tina tine tinne tom tony \
    toon valentin valerie vanessa veerle vera veronique vicky victor vincent virginie viviane walter wannes \
    ward wendy werner wesley wilfried willem william willy wim wolfgang wout wouter xavier yannick yasmine \
    youssef yves yvette yvonne zoe";

pub(super) fn is_common(word: &str) -> bool {
    static NAMES: LazyLock<HashSet<&str>> = LazyLock::new(|| COMMON.split(' ').collect());
    NAMES.contains(fold(word).as_str())
}
