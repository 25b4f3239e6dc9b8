"""python3-saml in strict mode as a service provider. It takes one order as JSON, and prints the result as JSON."""

import json
import sys

from onelogin.saml2.auth import OneLogin_Saml2_Auth
from onelogin.saml2.idp_metadata_parser import OneLogin_Saml2_IdPMetadataParser
from onelogin.saml2.settings import OneLogin_Saml2_Settings
from onelogin.saml2.xml_utils import OneLogin_Saml2_XML

order = json.loads(sys.argv[1])
settings = {
    "strict": True,
    "sp": {
        "entityId": "https://sp.example/python",
        "assertionConsumerService": {"url": "https://sp.example/acs"},
        "NameIDFormat": "urn:oasis:names:tc:SAML:2.0:nameid-format:persistent",
        "x509cert": order["certificate"],
        "privateKey": order["key"],
    },
    "idp": OneLogin_Saml2_IdPMetadataParser.parse(order["idpMetadata"])["idp"],
    "security": {
        "authnRequestsSigned": True,
        "wantMessagesSigned": True,
        "wantAssertionsSigned": True,
        "rejectDeprecatedAlgorithm": True,
        "allowSingleLabelDomains": True,
    },
}
request = {"https": "on", "http_host": "sp.example", "script_name": "/acs", "post_data": order.get("form", {})}
auth = OneLogin_Saml2_Auth(request, settings)

if order["step"] == "metadata":
    checked = OneLogin_Saml2_XML.validate_xml(order["idpMetadata"].encode(), "saml-schema-metadata-2.0.xsd")
    result = {
        "xml": OneLogin_Saml2_Settings(settings).get_sp_metadata(),
        "idpMetadataFitsSchema": not isinstance(checked, str),
    }
elif order["step"] == "login":
    result = {"url": auth.login("/after?a=b c", is_passive=order.get("passive", False)), "id": auth.get_last_request_id()}
else:
    auth.process_response(order.get("id"))
    result = {"error": auth.get_last_error_reason(), "nameId": auth.get_nameid(), "attributes": auth.get_attributes()}
print(json.dumps(result, default=bytes.decode))
