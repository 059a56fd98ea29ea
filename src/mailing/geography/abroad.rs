//! Well-known places abroad, whose postcodes have four digits like Belgian ones or are cut to that.
//!
//! A name that a Belgian village has too, such as Belgrade, must stay out.

use super::countries;

#[rustfmt::skip]
const CITIES: [&str; 7] = [
    // Luxembourg.
    "Luxembourg-Ville Luxemburg-Stad Esch-sur-Alzette Differdange Dudelange Pétange Rodange Ettelbruck \
        Diekirch Wiltz Echternach Clervaux Vianden Remich Grevenmacher Mersch Mamer Strassen Bertrange \
        Bettembourg Schifflange Hesperange Steinfort Troisvierges Weiswampach Mondorf-les-Bains",
    // Switzerland and Liechtenstein.
    "Zürich Zuerich Genève Geneva Genf Basel Bâle Bazel Bern Berne Lausanne Luzern Lucerne Lugano Locarno \
        Neuchâtel Fribourg Winterthur St-Gallen Sankt-Gallen Biel Bienne Thun Chur Zug Sion Montreux Vevey \
        Nyon Morges Martigny Yverdon-les-Bains La-Chaux-de-Fonds Schaffhausen Aarau Davos Vaduz",
    // Austria.
    "Wien Wenen Vienne Vienna Graz Linz Salzburg Salzbourg Innsbruck Klagenfurt Villach Wels Bregenz \
        Dornbirn St-Pölten Sankt-Pölten Eisenstadt",
    // The Netherlands, where people leave the letters out.
    "Amsterdam Rotterdam Den-Haag 's-Gravenhage La-Haye The-Hague Utrecht Eindhoven Groningen Tilburg Almere \
        Breda Nijmegen Arnhem Haarlem Enschede Apeldoorn Amersfoort Maastricht Leiden Dordrecht Zwolle Delft \
        's-Hertogenbosch Den-Bosch Venlo Roermond Heerlen Sittard Roosendaal Bergen-op-Zoom Terneuzen \
        Vlissingen Leeuwarden Hilversum Baarle-Nassau",
    // Denmark and Norway.
    "København Kopenhagen Copenhague Copenhagen Aarhus Århus Odense Aalborg Oslo Trondheim Stavanger",
    // The rest of Europe.
    "Budapest Boedapest Ljubljana Sofia Skopje Tirana Nicosia Lisboa Lissabon Lisbonne Lisbon Porto",
    // Other continents.
    "Sydney Melbourne Brisbane Perth Adelaide Canberra Auckland Wellington Cape-Town Kaapstad Johannesburg \
        Pretoria Tunis Manila Buenos-Aires",
];

/// Those cities, and every country but Belgium.
pub(super) fn names() -> impl Iterator<Item = &'static str> {
    let cities = CITIES.into_iter().flat_map(str::split_whitespace);
    cities.chain(countries::foreign_names())
}
